package dev.zvlint.cli.report;

import dev.zvlint.source.SourceText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The primaryLocationLineHash of source lines, which must equal what GitHub's upload action
 * computes: a polynomial hash of the 100 characters from the line's start, not counting spaces and
 * tabs, and the line's ordinal among those with that hash.
 */
final class LineHashes {
  private static final int WINDOW = 100;
  private static final long BASE = 37;
  private static final char END_OF_FILE = 0xFFFF;

  private final Map<String, List<String>> files = new HashMap<>();

  /** Empty if the file can no longer be read, or has no such line. */
  Optional<String> of(String path, int line) {
    List<String> hashes = files.computeIfAbsent(path, LineHashes::read);
    return line >= 1 && line <= hashes.size()
        ? Optional.of(hashes.get(line - 1))
        : Optional.empty();
  }

  /** The hash of each line of a file's bytes. */
  static List<String> of(byte[] bytes) {
    String text = significant(decoded(bytes)) + END_OF_FILE;
    List<String> hashes = new ArrayList<>();
    Map<Long, Integer> seen = new HashMap<>();
    int start = 0;
    do {
      long hash = 0;
      for (int i = start; i < start + WINDOW; i++) {
        hash = hash * BASE + (i < text.length() ? text.charAt(i) : 0);
      }
      hashes.add(Long.toHexString(hash) + ":" + seen.merge(hash, 1, Integer::sum));
      start = text.indexOf('\n', start) + 1;
    } while (start > 0);
    return hashes;
  }

  private static List<String> read(String path) {
    try (InputStream input = Files.newInputStream(Path.of(path))) {
      return of(input.readNBytes(SourceText.MAX_BYTES));
    } catch (IOException | InvalidPathException e) {
      return List.of();
    }
  }

  /** The action reads every file as UTF-8, whatever it is, and keeps a byte order mark. */
  private static String decoded(byte[] bytes) {
    byte[] copy = bytes.clone();
    for (int i = 0; i + 1 < copy.length; i++) {
      // Node replaces each byte of an encoded surrogate, Java all of them at once.
      if (copy[i] == (byte) 0xED && (copy[i + 1] & 0xE0) == 0xA0) {
        copy[i] = (byte) 0xFF;
      }
    }
    return new String(copy, StandardCharsets.UTF_8);
  }

  private static String significant(String text) {
    return text.replace("\r\n", "\n").replace('\r', '\n').replace(" ", "").replace("\t", "");
  }
}
