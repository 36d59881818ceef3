package dev.zvlint.cli.fix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.zvlint.cli.io.Console;
import dev.zvlint.event.Fix.Edit;
import dev.zvlint.fix.LineDiff;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.DeflaterOutputStream;

/** Writes rewrites as {@code git diff} would. */
final class Patch {
  private static final int CONTEXT = 3;
  private static final int BYTES_A_LINE = 52;
  private static final String BASE_85 =
      "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";

  private Patch() {}

  /** Paths are relative to a root. git patches no file through a symbolic link. */
  static String of(List<Rewrite> rewrites, Path root) throws IOException {
    StringBuilder patch = new StringBuilder();
    for (Rewrite rewrite : rewrites) {
      String name = Console.relative(root.toRealPath(), rewrite.file().toRealPath());
      String old = quoted("a/" + name);
      String edited = quoted("b/" + name);
      patch.append("diff --git ").append(old).append(' ').append(edited).append('\n');
      byte[] hunks = hunks(lines(rewrite.before()), lines(rewrite.after())).getBytes(ISO_8859_1);
      String text = new String(hunks, UTF_8);
      if (text.indexOf(0) < 0 && Arrays.equals(text.getBytes(UTF_8), hunks)) {
        String end = name.contains(" ") ? "\t\n" : "\n";
        patch.append("--- ").append(old).append(end).append("+++ ").append(edited).append(end);
        patch.append(text);
      } else {
        patch.append(binary(rewrite));
      }
    }
    return patch.toString();
  }

  private static String quoted(String name) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c < ' ' || c == 0x7F || c == '"' || c == '\\') {
        escaped.append('\\').append(c >> 6).append((c >> 3) & 7).append(c & 7);
      } else {
        escaped.append(c);
      }
    }
    return escaped.length() == name.length() ? name : "\"" + escaped + "\"";
  }

  /** Each with its line feed, and a character for each byte. */
  private static List<String> lines(byte[] bytes) {
    List<String> lines =
        new ArrayList<>(Arrays.asList(new String(bytes, ISO_8859_1).split("(?<=\n)", -1)));
    lines.remove("");
    return lines;
  }

  private static String hunks(List<String> old, List<String> edited) {
    List<Edit> edits = LineDiff.between(old, edited);
    StringBuilder hunks = new StringBuilder();
    int growth = 0;
    for (int next = 0; next < edits.size(); ) {
      int first = Math.max(1, edits.get(next).line() - CONTEXT);
      int line = first;
      int grown = 0;
      StringBuilder body = new StringBuilder();
      do {
        Edit edit = edits.get(next++);
        add(' ', old.subList(line - 1, edit.line() - 1), body);
        add('-', edit.removed(), body);
        add('+', edit.added(), body);
        grown += edit.added().size() - edit.removed().size();
        line = edit.endLine();
      } while (next < edits.size() && edits.get(next).line() - line <= 2 * CONTEXT);
      int end = Math.min(old.size() + 1, line + CONTEXT);
      add(' ', old.subList(line - 1, end - 1), body);
      hunks.append("@@ -" + first + "," + (end - first));
      hunks.append(" +" + (first + growth) + "," + (end - first + grown) + " @@\n").append(body);
      growth += grown;
    }
    return hunks.toString();
  }

  private static void add(char sign, List<String> lines, StringBuilder body) {
    for (String line : lines) {
      body.append(sign).append(line);
      body.append(line.endsWith("\n") ? "" : "\n\\ No newline at end of file\n");
    }
  }

  /** The patch is UTF-8, so other bytes travel in git's binary form. */
  private static String binary(Rewrite rewrite) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream deflater = new DeflaterOutputStream(packed)) {
      deflater.write(rewrite.after());
    }
    byte[] bytes = packed.toByteArray();
    StringBuilder text = new StringBuilder("index " + blob(rewrite.before()));
    text.append("..").append(blob(rewrite.after()));
    text.append("\nGIT binary patch\nliteral ").append(rewrite.after().length).append('\n');
    for (int start = 0; start < bytes.length; start += BYTES_A_LINE) {
      int count = Math.min(BYTES_A_LINE, bytes.length - start);
      text.append(BASE_85.charAt(BASE_85.indexOf('A') + count - 1));
      for (int at = start; at < start + count; at += 4) {
        text.append(base85(Arrays.copyOfRange(bytes, at, at + 4)));
      }
      text.append('\n');
    }
    return text.append('\n').toString();
  }

  private static char[] base85(byte[] four) {
    long value = 0;
    for (byte part : four) {
      value = (value << 8) | (part & 0xFF);
    }
    char[] digits = new char[5];
    for (int i = digits.length - 1; i >= 0; i--, value /= 85) {
      digits[i] = BASE_85.charAt((int) (value % 85));
    }
    return digits;
  }

  private static String blob(byte[] bytes) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-1");
      digest.update(("blob " + bytes.length + "\0").getBytes(UTF_8));
      return HexFormat.of().formatHex(digest.digest(bytes));
    } catch (NoSuchAlgorithmException missing) {
      throw new IllegalStateException("every Java has SHA-1", missing);
    }
  }
}
