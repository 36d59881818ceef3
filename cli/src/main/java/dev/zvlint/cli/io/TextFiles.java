package dev.zvlint.cli.io;

import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Reads the user's settings files and writes results, with failures put as user errors. */
public final class TextFiles {
  /** Text that writes itself. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private TextFiles() {}

  /** Reads a file that the run cannot do without; {@code shown} names it in messages. */
  public static SourceText read(Path file, String shown) {
    SourceText text;
    try {
      text = SourceText.read(file);
    } catch (UnreadableSource e) {
      throw new UserError(shown + ": " + e.reason());
    }
    for (int line = 1; line <= text.lineCount(); line++) {
      if (text.text().startsWith("<<<<<<< ", text.lineStart(line))) {
        throw new UserError(shown, line, "unresolved merge conflict");
      }
    }
    return text;
  }

  /** Replaces a file in one step, so that a reader or a crash never meets half of it. */
  public static void write(Path file, String shown, Content content) {
    try {
      if (!Files.exists(file)) {
        replace(file, content);
      } else if (Files.isRegularFile(file) && !namesOpenStream(file)) {
        replace(file.toRealPath(), content);
      } else {
        fill(file, StandardOpenOption.APPEND, content);
      }
    } catch (IOException e) {
      throw new UserError("cannot write " + shown + ": " + reason(e));
    }
  }

  /** The cause of a failure, without the path that Java's own message repeats. */
  public static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    String reason =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return reason == null ? "input or output failed" : reason;
  }

  private static void replace(Path file, Content content) throws IOException {
    Path draft = file.resolveSibling(".zvlint-" + Long.toHexString(System.nanoTime()) + ".tmp");
    try {
      fill(draft, StandardOpenOption.CREATE_NEW, content);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Behind /dev/stdout there may be a log that is being appended to. */
  private static boolean namesOpenStream(Path file) {
    String name = file.toString();
    return name.startsWith("/dev/std") || name.startsWith("/dev/fd/") || name.startsWith("/proc/");
  }

  private static void fill(Path file, StandardOpenOption how, Content content) throws IOException {
    try (Writer out = Utf8.writer(Files.newOutputStream(file, how))) {
      content.writeTo(out);
    }
  }
}
