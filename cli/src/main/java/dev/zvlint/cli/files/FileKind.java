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
      case ".c", ".C", ".cc", ".cp", ".cpp", ".CPP", ".cxx", ".c++", ".java" -> SOURCE;
      case ".h", ".H", ".hh", ".hpp", ".HPP", ".hxx", ".h++", ".inl", ".ipp", ".tcc", ".tpp" ->
          HEADER;
      default -> OTHER;
    };
  }
}
