package dev.zvlint.cli.config;

import dev.zvlint.event.Confidence;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.project.Request;
import dev.zvlint.rules.Level;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A project's zvlint.toml, with defaults for what it leaves out.
 *
 * @param excludes patterns as in .gitignore
 * @param levels by rule id; an empty level switches the rule off
 */
public record Config(
    PhpVersion php,
    Request.Flags flags,
    List<String> excludes,
    boolean strict,
    Confidence confidence,
    FailOn failOn,
    Optional<Path> baseline,
    List<Request.ModelText> models,
    Map<String, Optional<Level>> levels) {

  public static final String FILE_NAME = "zvlint.toml";

  public static final Config DEFAULT =
      new Config(
          PhpVersion.DEFAULT,
          Request.Flags.NONE,
          List.of(),
          false,
          Confidence.MEDIUM,
          FailOn.NOTE,
          Optional.empty(),
          List.of(),
          Map.of());
}
