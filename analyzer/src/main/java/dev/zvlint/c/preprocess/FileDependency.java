package dev.zvlint.c.preprocess;

import java.util.List;

/**
 * One question that lowering a file asked of the file system. The result stands while every such
 * question has the same answer, so a header that was looked for and not found counts too.
 *
 * @param answer a digest
 */
public record FileDependency(Kind kind, String name, long answer, List<FileDependency> members) {
  public FileDependency(Kind kind, String name, long answer) {
    this(kind, name, answer, List.of());
  }

  static FileDependency group(List<FileDependency> members) {
    return new FileDependency(Kind.GROUP, "", 0, members);
  }

  public enum Kind {
    /** The content of the file itself. */
    SOURCE,
    /** The content of the header at a path, if there is one. */
    HEADER,
    /** Which header ends in the name that an #include gives. */
    SUFFIX,
    /** The macros that config.m4 defines for a folder. */
    SWITCHES,
    /** Questions that many files ask alike; they all hold the same object. */
    GROUP
  }
}
