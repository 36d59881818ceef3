package dev.zvlint.cli.run;

import dev.zvlint.cli.config.CompileCommands;
import dev.zvlint.cli.files.Overrides;
import dev.zvlint.event.Confidence;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.project.Request;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The flags that decide what is found. Each overrides, or adds to, a project's configuration.
 *
 * @param fileFlags from the compilation database, if one was given
 * @param selected the only rules to start from, if any were named
 */
public record Options(
    List<Path> paths,
    Overrides overrides,
    Optional<List<PhpVersion>> php,
    boolean allConfigurations,
    Request.Flags flags,
    Optional<Map<Path, CompileCommands.Entry>> fileFlags,
    Optional<Set<String>> selected,
    Set<String> enabled,
    Set<String> disabled,
    boolean strict,
    Optional<Confidence> confidence,
    int threads,
    Optional<Path> cache) {}
