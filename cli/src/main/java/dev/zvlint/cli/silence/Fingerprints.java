package dev.zvlint.cli.silence;

import dev.zvlint.ir.Span;
import dev.zvlint.source.SourceText;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/**
 * Names findings by their rule, their function and the code they point at, not by position or
 * wording. Baselines store the result, so any change here is a new version of that format.
 */
public final class Fingerprints {
  static final int LENGTH = 16;

  private static final long FNV_OFFSET = 0xcbf29ce484222325L;
  private static final long FNV_PRIME = 0x100000001b3L;

  private final Map<String, SourceText> texts = new HashMap<>();
  private final Map<String, Integer> occurrences = new HashMap<>();

  /** Call in order of position: findings that are alike are told apart by their order. */
  public String next(String rule, String function, Span span) {
    String key = key(rule, function, span);
    String inFile = span.path() + '\n' + key;
    int occurrence = occurrences.getOrDefault(inFile, 0) + 1;
    occurrences.put(inFile, occurrence);
    return hash(key + '\n' + occurrence);
  }

  /** What findings that are alike have in common. */
  public String key(String rule, String function, Span span) {
    SourceText text = texts.computeIfAbsent(span.path(), p -> Sources.readOrEmpty(Path.of(p)));
    return rule
        + '\n'
        + (span.path().endsWith(".java") ? function : unqualified(function))
        + '\n'
        + Sources.withoutSpace(code(text, span));
  }

  /** A C++ function goes by its bare name, so a new overload or namespace changes nothing. */
  private static String unqualified(String function) {
    int parameters = function.indexOf('(');
    String name = parameters < 0 ? function : function.substring(0, parameters);
    return name.substring(name.lastIndexOf(':') + 1);
  }

  private static String code(SourceText text, Span span) {
    StringBuilder code = new StringBuilder();
    for (int number = span.line(); number <= span.endLine(); number++) {
      String line = text.line(number);
      int end = number == span.endLine() ? span.endColumn() - 1 : line.length();
      int start = number == span.line() ? span.column() - 1 : 0;
      for (int i = Math.max(0, start); i < Math.min(end, line.length()); i++) {
        // What lies beyond ASCII depends on the encoding that the file was last saved in.
        if (line.charAt(i) < 0x80) {
          code.append(line.charAt(i));
        }
      }
    }
    return code.toString();
  }

  /** FNV-1a: nobody gains by forging a fingerprint, and MessageDigest is slow to load. */
  private static String hash(String text) {
    long hash = FNV_OFFSET;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * FNV_PRIME;
    }
    return HexFormat.of().toHexDigits(hash);
  }
}
