package dev.zvlint.project;

import dev.zvlint.ir.PhpVersion;
import java.nio.file.Path;
import java.util.List;

/**
 * How much a run reads, beyond or short of what its request says.
 *
 * @param otherVersions further versions of PHP, each to be read in full
 * @param allConfigurations whether to read every arm of every #if
 * @param libraries the folders of bundled libraries that were not named
 */
public record Breadth(
    List<PhpVersion> otherVersions, boolean allConfigurations, List<Path> libraries) {
  public static final Breadth AS_REQUESTED = new Breadth(List.of(), false, List.of());
}
