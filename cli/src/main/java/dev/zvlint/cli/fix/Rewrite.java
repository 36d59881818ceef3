package dev.zvlint.cli.fix;

import dev.zvlint.cli.io.TextFiles;
import dev.zvlint.source.SourceText;
import dev.zvlint.source.UnreadableSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Optional;

/** A file as it was read, and as its fixes leave it. */
final class Rewrite {
  static final String CHANGED = "it has changed since it was read";

  private final Path file;
  private final byte[] before;
  private final byte[] after;
  private final int findings;

  Rewrite(Path file, byte[] before, byte[] after, int findings) {
    this.file = file;
    this.before = before;
    this.after = after;
    this.findings = findings;
  }

  Path file() {
    return file;
  }

  /** How many findings it mends. */
  int findings() {
    return findings;
  }

  byte[] before() {
    return before;
  }

  byte[] after() {
    return after;
  }

  /** Writes the file, or says why it is left alone. */
  Optional<String> write() {
    try {
      Path real = file.toRealPath();
      if (!Files.isWritable(real) || isMarkedReadOnly(real)) {
        return Optional.of("it is read-only");
      }
      return replace(real) ? Optional.empty() : Optional.of(CHANGED);
    } catch (IOException failure) {
      return Optional.of(TextFiles.reason(failure));
    } catch (UnreadableSource unreadable) {
      return Optional.of(unreadable.reason());
    }
  }

  private boolean replace(Path real) throws IOException, UnreadableSource {
    Path draft = real.resolveSibling(".zvlint-" + Long.toHexString(System.nanoTime()) + ".tmp");
    try {
      Files.copy(real, draft, StandardCopyOption.COPY_ATTRIBUTES);
      fill(draft, after);
      if (!Arrays.equals(SourceText.bytes(real), before)) {
        return false;
      }
      if (attribute(real, "nlink", 1) > 1) {
        overwrite(real);
      } else {
        Files.move(draft, real, StandardCopyOption.ATOMIC_MOVE);
      }
      return true;
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** A rename would cut a file off from its other names. The draft outlasts a crash here. */
  private void overwrite(Path real) throws IOException {
    try {
      fill(real, after);
    } catch (IOException failure) {
      fill(real, before);
      throw failure;
    }
  }

  private static void fill(Path file, byte[] bytes) throws IOException {
    try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
      for (ByteBuffer left = ByteBuffer.wrap(bytes); left.hasRemaining(); ) {
        out.write(left);
      }
      out.truncate(bytes.length);
      out.force(true);
    }
  }

  /** The superuser may write what its owner has marked as not to be written. */
  private static boolean isMarkedReadOnly(Path file) throws IOException {
    int writable = 0222;
    return (attribute(file, "mode", writable) & writable) == 0;
  }

  private static int attribute(Path file, String name, int elsewhere) throws IOException {
    return file.getFileSystem().supportedFileAttributeViews().contains("unix")
            && Files.getAttribute(file, "unix:" + name) instanceof Integer value
        ? value
        : elsewhere;
  }
}
