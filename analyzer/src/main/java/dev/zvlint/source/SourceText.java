package dev.zvlint.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * A decoded input file: no byte order mark, and every line end a line feed. Lines and columns count
 * from 1, columns in UTF-16 units.
 */
public final class SourceText {
  /** The largest file that is read. */
  public static final int MAX_BYTES = 16 << 20;

  private final String text;
  private final int[] lineStarts;

  private SourceText(String text, int[] lineStarts) {
    this.text = text;
    this.lineStarts = lineStarts;
  }

  public static SourceText read(Path file) throws UnreadableSource {
    return decode(bytes(file));
  }

  /** A file's bytes; of one that is too large, just enough to show it. */
  public static byte[] bytes(Path file) throws UnreadableSource {
    Optional<byte[]> edited = Overlay.of(file);
    if (edited.isPresent()) {
      return edited.get();
    }
    if (!Files.isRegularFile(file)) {
      throw new UnreadableSource(Files.exists(file) ? "not a regular file" : "no such file");
    }
    try (InputStream input = Files.newInputStream(file)) {
      // In one piece where the size is known: the stream's own way takes 8 KB at a time.
      byte[] bytes = new byte[Math.min(input.available(), MAX_BYTES) + 1];
      int length = input.readNBytes(bytes, 0, bytes.length);
      if (length == bytes.length && length <= MAX_BYTES) {
        byte[] rest = input.readNBytes(MAX_BYTES + 1 - length);
        bytes = Arrays.copyOf(bytes, length + rest.length);
        System.arraycopy(rest, 0, bytes, length, rest.length);
        return bytes;
      }
      return Arrays.copyOf(bytes, length);
    } catch (AccessDeniedException e) {
      throw new UnreadableSource("permission denied");
    } catch (IOException e) {
      throw new UnreadableSource("cannot be read: " + e.getMessage());
    }
  }

  public static SourceText decode(byte[] bytes) throws UnreadableSource {
    if (bytes.length > MAX_BYTES) {
      throw new UnreadableSource("larger than the limit of " + (MAX_BYTES >> 20) + " MB");
    }
    return of(Encodings.decode(bytes));
  }

  /** Wraps text that is already decoded. */
  public static SourceText of(String decoded) {
    String text = decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
    if (text.indexOf('\r') >= 0) {
      text = text.replace("\r\n", "\n").replace('\r', '\n');
    }
    int[] starts = new int[64];
    int count = 1;
    for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
      if (count == starts.length) {
        starts = Arrays.copyOf(starts, count * 2);
      }
      starts[count++] = end + 1;
    }
    return new SourceText(text, Arrays.copyOf(starts, count));
  }

  public String text() {
    return text;
  }

  /** The number of lines; a final line feed does not begin another. */
  public int lineCount() {
    return lineStarts[lineStarts.length - 1] == text.length()
        ? lineStarts.length - 1
        : lineStarts.length;
  }

  /** A line without its line feed; empty if there is no such line. */
  public String line(int number) {
    if (number < 1 || number > lineStarts.length) {
      return "";
    }
    int end = number == lineStarts.length ? text.length() : lineStarts[number] - 1;
    return text.substring(lineStarts[number - 1], end);
  }

  /** The offset in {@link #text()} at which a line begins. */
  public int lineStart(int number) {
    return lineStarts[number - 1];
  }

  /** The line that holds an offset in {@link #text()}. */
  public int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  public int columnOf(int offset) {
    return offset - lineStart(lineOf(offset)) + 1;
  }
}
