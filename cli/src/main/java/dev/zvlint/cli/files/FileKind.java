package dev.zvlint.cli.files;

import java.nio.file.Path;
import java.util.Locale;

/** What a file's name says that it is. */
public enum FileKind {
  SOURCE,
  HEADER,
  OTHER;

  public static FileKind of(Path file) {
    String name = String.valueOf(file.getFileName());
    String ending = name.substring(Math.max(0, name.lastIndexOf('.')));
    return switch (ending.toLowerCase(Locale.ROOT)) {
      case ".c", ".cc", ".cp", ".cpp", ".cxx", ".c++" -> SOURCE;
      case ".java" -> ending.equals(".java") ? SOURCE : OTHER;
      case ".h", ".hh", ".hpp", ".hxx", ".h++", ".inl", ".ipp", ".tcc", ".tpp" -> HEADER;
      default -> OTHER;
    };
  }
}
