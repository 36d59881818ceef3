package dev.zvlint.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.zvlint.ir.PhpVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds an entry's text by name. Every run builds this over thousands of names, so it keeps a
 * 64-bit hash of each and makes no string.
 */
final class Index {
  private static final long SEED = 0xcbf29ce484222325L;
  private static final long PRIME = 0x100000001b3L;

  /** The forms that a name with a tilde stands for. */
  private static final int AS_WRITTEN = 0;

  private static final int BY_VALUE = 1;
  private static final int INDIRECT = 2;
  private static final int FORMS = 3;

  private final PhpVersion php;
  private final List<Line> lines = new ArrayList<>();
  private long[] hashes;

  /** A line's position and a form, in one number. */
  private int[] targets;

  private int size;

  /** An entry: its names lie from {@code start} to {@code open}, and the rest up to {@code end}. */
  private static final class Line {
    final String origin;
    final int number;
    final byte[] text;
    final int start;
    final int open;
    final int end;

    Line(String origin, int number, byte[] text, int start, int open, int end) {
      this.origin = origin;
      this.number = number;
      this.text = text;
      this.start = start;
      this.open = open;
      this.end = end;
    }
  }

  /** Makes room for about so many names. */
  Index(PhpVersion php, int expected) {
    this.php = php;
    hashes = new long[Integer.highestOneBit(expected) * 4];
    targets = new int[hashes.length];
  }

  /** Adds the entries of a model text that hold for the version, replacing earlier ones. */
  void add(String origin, int firstLine, byte[] text) {
    boolean applies = true;
    for (int at = 0, number = firstLine; at < text.length; number++) {
      int end = find(text, '\n', at, text.length);
      int start = at;
      while (start < end && isBlank(text[start])) {
        start++;
      }
      if (start < end && text[start] == '[') {
        applies = covers(string(text, start, end).strip(), origin, number);
      } else if (start < end && text[start] != '#') {
        int first = number;
        for (; isContinued(text, end); number++) {
          end = find(text, '\n', end + 1, text.length);
        }
        Line line = new Line(origin, first, text, start, find(text, '(', start, end), end);
        if (line.open == start || line.open == end) {
          throw new ModelError(origin, first, "expected 'name(parameters) = effects'");
        }
        if (applies) {
          register(line);
        }
      }
      at = end + 1;
    }
  }

  Optional<Definition> definition(String name) {
    long hash = SEED;
    for (byte letter : name.getBytes(UTF_8)) {
      hash = mix(hash, letter);
    }
    int slot = slot(hash);
    if (hashes[slot] == 0) {
      return Optional.empty();
    }
    Line line = lines.get(targets[slot] / FORMS);
    String text = string(line.text, line.open, line.end).replace("\n", "").strip();
    Definition written = new Definition(line.origin, line.number, text);
    return Optional.of(
        switch (targets[slot] % FORMS) {
          case BY_VALUE -> written.forwarding(name + "_P", "&");
          case INDIRECT -> written.forwarding(name.substring(0, name.length() - 1), "*");
          default -> written;
        });
  }

  /** Every name, as often as it is defined. */
  List<String> names() {
    List<String> names = new ArrayList<>();
    for (Line line : lines) {
      for (String pattern : string(line.text, line.start, line.open).split("\\s", -1)) {
        spell(pattern, names);
      }
    }
    return names;
  }

  private static void spell(String pattern, List<String> into) {
    int open = pattern.indexOf('{');
    if (open >= 0) {
      int close = pattern.indexOf('}', open);
      for (String part : pattern.substring(open + 1, close).split(",", -1)) {
        spell(pattern.substring(0, open) + part + pattern.substring(close + 1), into);
      }
    } else if (pattern.endsWith("~")) {
      spell(pattern.substring(0, pattern.length() - 1) + "{,_P,_PP}", into);
    } else if (!pattern.isEmpty()) {
      into.add(pattern);
    }
  }

  private void register(Line line) {
    lines.add(line);
    for (int at = line.start; at < line.open; ) {
      at = register(line, at, SEED) + 1;
    }
  }

  /** Registers each way to go on from the start of a name; returns where its pattern ends. */
  private int register(Line line, int from, long start) {
    byte[] text = line.text;
    long hash = start;
    int at = from;
    for (; at < line.open && !isBlank(text[at]); at++) {
      if (text[at] == '{') {
        return registerParts(line, at, hash);
      }
      if (text[at] == '~') {
        put(hash, BY_VALUE);
        hash = mix(mix(hash, '_'), 'P');
        put(mix(hash, 'P'), INDIRECT);
      } else {
        hash = mix(hash, text[at]);
      }
    }
    if (hash != SEED) {
      put(hash, AS_WRITTEN);
    }
    return at;
  }

  private int registerParts(Line line, int open, long start) {
    int close = find(line.text, '}', open, line.open);
    int end = close;
    long hash = start;
    for (int at = open + 1; at <= close; at++) {
      if (at == line.open || isBlank(line.text[at])) {
        throw new ModelError(line.origin, line.number, "a '{' is not closed");
      }
      if (at == close || line.text[at] == ',') {
        end = register(line, close + 1, hash);
        hash = start;
      } else {
        hash = mix(hash, line.text[at]);
      }
    }
    return end;
  }

  private void put(long hash, int form) {
    int slot = slot(hash);
    size += hashes[slot] == 0 ? 1 : 0;
    hashes[slot] = hash;
    targets[slot] = (lines.size() - 1) * FORMS + form;
    if (size * 2 > hashes.length) {
      grow();
    }
  }

  private void grow() {
    long[] oldHashes = hashes;
    int[] oldTargets = targets;
    hashes = new long[oldHashes.length * 2];
    targets = new int[hashes.length];
    for (int i = 0; i < oldHashes.length; i++) {
      if (oldHashes[i] != 0) {
        int slot = slot(oldHashes[i]);
        hashes[slot] = oldHashes[i];
        targets[slot] = oldTargets[i];
      }
    }
  }

  /** Where a hash is, or else the free slot where it belongs. */
  private int slot(long hash) {
    int mask = hashes.length - 1;
    int slot = (int) (hash ^ (hash >>> 32)) & mask;
    while (hashes[slot] != 0 && hashes[slot] != hash) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private static long mix(long hash, int letter) {
    return (hash ^ letter) * PRIME;
  }

  private static int find(byte[] text, char wanted, int from, int limit) {
    int at = from;
    while (at < limit && text[at] != wanted) {
      at++;
    }
    return at;
  }

  private static boolean isContinued(byte[] text, int end) {
    return end + 4 < text.length
        && text[end + 1] == ' '
        && text[end + 2] == ' '
        && text[end + 3] == ' '
        && text[end + 4] == ' ';
  }

  private static boolean isBlank(byte letter) {
    return letter >= 0 && letter <= ' ';
  }

  private static String string(byte[] text, int from, int to) {
    return new String(text, from, to - from, UTF_8);
  }

  private boolean covers(String header, String origin, int line) {
    int dots = header.indexOf("..");
    if (dots < 0 || !header.endsWith("]")) {
      throw new ModelError(origin, line, "expected versions, such as [7.0..7.4] or [8.0..]");
    }
    int first = bound(header.substring(1, dots), origin, line);
    int last = bound(header.substring(dots + 2, header.length() - 1), origin, line);
    return first <= php.id() && php.id() <= last;
  }

  private int bound(String text, String origin, int line) {
    Optional<PhpVersion> version = text.isEmpty() ? Optional.of(php) : PhpVersion.parse(text);
    if (version.isEmpty()) {
      throw new ModelError(origin, line, "'" + text + "' is not a supported PHP version");
    }
    return version.get().id();
  }
}
