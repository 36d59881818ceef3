package dev.zvlint.cli.config;

import dev.zvlint.event.Confidence;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.project.Request;
import dev.zvlint.rules.Level;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A project's zvlint.toml, with defaults for what it leaves out.
 *
 * @param php one version or more, the newest first
 * @param excludes patterns as in .gitignore
 * @param levels by rule id; an empty level switches the rule off
 * @param perFileIgnores the ids of the rules that are off for each pattern
 */
public record Config(
    List<PhpVersion> php,
    boolean allConfigurations,
    Request.Flags flags,
    List<String> excludes,
    boolean strict,
    Confidence confidence,
    FailOn failOn,
    Optional<Path> baseline,
    List<Request.ModelText> models,
    Map<String, Optional<Level>> levels,
    Map<String, Set<String>> perFileIgnores) {

  public static final String FILE_NAME = "zvlint.toml";

  /** The baseline that is used if it exists and no other is named. */
  public static final String BASELINE_NAME = "zvlint-baseline.txt";

  public static final Config DEFAULT =
      new Config(
          List.of(PhpVersion.DEFAULT),
          false,
          Request.Flags.NONE,
          List.of(),
          false,
          Confidence.MEDIUM,
          FailOn.NOTE,
          Optional.empty(),
          List.of(),
          Map.of(),
          Map.of());
}
