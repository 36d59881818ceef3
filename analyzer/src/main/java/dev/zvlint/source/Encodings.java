package dev.zvlint.source;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Tells a file's encoding from its bytes, never from the locale. */
final class Encodings {
  private static final int SAMPLE_BYTES = 4096;

  /** The superset of GBK in which every two-byte code is a character. */
  private static final String DOUBLE_BYTE = "GB18030";

  private Encodings() {}

  static String decode(byte[] bytes) throws UnreadableSource {
    Charset charset = unicodeForm(bytes);
    String text = new String(bytes, charset);
    if (isBinary(text)) {
      throw new UnreadableSource("binary file, not text");
    }
    if (charset.equals(StandardCharsets.UTF_8) && text.indexOf('\uFFFD') >= 0) {
      return decodeByLine(bytes);
    }
    return text;
  }

  private static Charset unicodeForm(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(bytes, 0xFE, 0xFF)) {
      return StandardCharsets.UTF_16BE;
    }
    int units = Math.min(bytes.length, SAMPLE_BYTES) / 2;
    int littleEndian = 0;
    int bigEndian = 0;
    for (int i = 0; i < units * 2; i += 2) {
      littleEndian += bytes[i] > 0 && bytes[i + 1] == 0 ? 1 : 0;
      bigEndian += bytes[i] == 0 && bytes[i + 1] > 0 ? 1 : 0;
    }
    if (Math.max(littleEndian, bigEndian) * 3 <= units) {
      return StandardCharsets.UTF_8;
    }
    return littleEndian > bigEndian ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }

  private static boolean isBinary(String text) {
    int sample = Math.min(text.length(), SAMPLE_BYTES);
    int controls = 0;
    for (int i = 0; i < sample; i++) {
      char c = text.charAt(i);
      controls += c < ' ' && (c < '\t' || c > '\r') ? 1 : 0;
    }
    return text.indexOf('\0') >= 0 || (controls > 4 && controls * 20 > sample);
  }

  /** Old files mix encodings, as each author's editor left them, so each line is judged alone. */
  private static String decodeByLine(byte[] bytes) {
    StringBuilder text = new StringBuilder(bytes.length);
    int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
    for (int end = start; end <= bytes.length; end++) {
      if (end == bytes.length || bytes[end] == '\n' || bytes[end] == '\r') {
        text.append(decodeLine(bytes, start, end));
        if (end < bytes.length) {
          text.append((char) bytes[end]);
        }
        start = end + 1;
      }
    }
    return text.toString();
  }

  private static String decodeLine(byte[] bytes, int start, int end) {
    String text = new String(bytes, start, end - start, StandardCharsets.UTF_8);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    String latin = new String(bytes, start, end - start, StandardCharsets.ISO_8859_1);
    if (!looksDoubleByte(latin) || !Charset.isSupported(DOUBLE_BYTE)) {
      return latin;
    }
    try {
      ByteBuffer line = ByteBuffer.wrap(bytes, start, end - start);
      return Charset.forName(DOUBLE_BYTE).newDecoder().decode(line).toString();
    } catch (CharacterCodingException e) {
      return latin;
    }
  }

  /**
   * The second byte of a GBK character may equal a backslash, which read as Latin-1 would continue
   * a comment or escape a quote.
   */
  private static boolean looksDoubleByte(String latin) {
    for (int i = 0; i + 1 < latin.length(); i++) {
      char lead = latin.charAt(i);
      if (lead < 0x80) {
        continue;
      }
      char trail = latin.charAt(++i);
      boolean breaksLine = trail == '\\' && (i + 1 == latin.length() || leavesStringOpen(latin));
      if (lead < 0xA0 || trail >= 0x80 || breaksLine) {
        return true;
      }
    }
    return false;
  }

  private static boolean leavesStringOpen(String line) {
    boolean open = false;
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) == '\\') {
        i++;
      } else if (line.charAt(i) == '"') {
        open = !open;
      }
    }
    return open;
  }
}
