package dev.zvlint.cli.files;

import dev.zvlint.cli.config.Config;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/**
 * Files that are analysed together. Paths are absolute and normalised, and lists sorted.
 *
 * @param root holds the configuration and the baseline
 * @param scope the folder whose files are context: the root, or a part of a very large one
 * @param reported the files whose findings were asked for
 * @param namedHeaders the headers among those that were named themselves, not found in a folder
 * @param excludes whether the settings exclude a file
 * @param libraries the folders of bundled libraries, without those that were named
 */
public record Project(
    Path root,
    Path scope,
    Config config,
    List<Path> sources,
    List<Path> headers,
    List<Path> reported,
    List<Path> namedHeaders,
    Predicate<Path> excludes,
    List<Path> libraries) {}
