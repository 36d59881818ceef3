package dev.zvlint.cli.files;

import dev.zvlint.project.Analysis;
import java.util.List;

/**
 * What the paths on a command line come to.
 *
 * @param projects empty if the configuration excludes every file
 * @param unreadable folders and names that could not be read
 * @param notices things to say once, each one line
 */
public record Selection(
    List<Project> projects, List<Analysis.Failure> unreadable, List<String> notices) {}
