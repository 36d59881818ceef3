package dev.zvlint.cli.files;

import java.nio.file.Path;

/** What a file's name says that it is. */
public enum FileKind {
  SOURCE,
  HEADER,
  OTHER;

  public static FileKind of(Path file) {
    String name = String.valueOf(file.getFileName());
    return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
      case ".c", ".cc", ".cpp", ".cxx", ".java" -> SOURCE;
      case ".h", ".hh", ".hpp", ".hxx" -> HEADER;
      default -> OTHER;
    };
  }
}
