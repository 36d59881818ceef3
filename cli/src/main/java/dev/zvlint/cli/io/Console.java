package dev.zvlint.cli.io;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** All that a run takes from its process, so that tests can run one without starting another. */
public record Console(
    Path workingDirectory,
    Map<String, String> variables,
    Writer out,
    PrintWriter err,
    boolean outIsTerminal,
    boolean errIsTerminal) {

  /** An environment variable, unless it is unset or empty. */
  public Optional<String> variable(String name) {
    String value = variables.get(name);
    return value == null || value.isEmpty() ? Optional.empty() : Optional.of(value);
  }

  public boolean isDumbTerminal() {
    return variable("TERM").orElse("").equals("dumb");
  }

  public Path resolve(Path given) {
    return workingDirectory.resolve(given).normalize();
  }

  /** A path as messages name it: relative if it lies in the working directory. */
  public String show(Path path) {
    if (path.equals(workingDirectory)) {
      return ".";
    }
    return path.startsWith(workingDirectory) ? relative(workingDirectory, path) : path.toString();
  }

  /** Writes one line to standard error; control characters in file names or source stay inert. */
  public void tell(String message) {
    StringBuilder line = new StringBuilder("zvlint: ");
    for (int i = 0; i < message.length(); i++) {
      char c = message.charAt(i);
      line.append(Character.isISOControl(c) ? '?' : c);
    }
    err.print(line.append('\n'));
    err.flush();
  }

  /** The way from a folder to a path, with forward slashes on every system. */
  public static String relative(Path folder, Path path) {
    return folder.relativize(path).toString().replace(path.getFileSystem().getSeparator(), "/");
  }

  /** Resolves a path that a file spells out; empty if this system allows no such name. */
  public static Optional<Path> resolveWritten(Path folder, String written) {
    try {
      return Optional.of(folder.resolve(written).normalize());
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
