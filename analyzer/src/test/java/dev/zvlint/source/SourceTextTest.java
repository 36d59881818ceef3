package dev.zvlint.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceTextTest {
  private static final String TEXT = "int a; /* é 中 */\n\tint b;\nint c;";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsUnicodeWithAnyMarkAndLineEnd(String charset) throws UnreadableSource {
    for (String mark : new String[] {"", "\uFEFF"}) {
      for (String end : new String[] {"\n", "\r\n", "\r"}) {
        byte[] bytes = (mark + TEXT.replace("\n", end)).getBytes(Charset.forName(charset));
        assertEquals(TEXT, SourceText.decode(bytes).text());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"/* café au lait */", "puts(\"café\\n\");", "puts(\"é\\\"\");"})
  void readsLatin1(String line) throws UnreadableSource {
    assertEquals(line, SourceText.decode(line.getBytes(ISO_8859_1)).text());
  }

  @ParameterizedTest
  @ValueSource(strings = {"// 診\nint a;", "puts(\"診\");", "// 中文診\nint a;", "puts(\"淺\");"})
  void gbkTrailByteIsNotABackslash(String text) throws UnreadableSource {
    assertEquals(text, SourceText.decode(text.getBytes(Charset.forName("GBK"))).text());
  }

  @Test
  void mapsOffsetsToLinesAndColumns() {
    SourceText text = SourceText.of("ab\n\ncd\n");
    assertEquals(3, text.lineCount());
    assertEquals("cd", text.line(3));
    assertEquals("", text.line(9));
    assertEquals(3, text.lineOf(5));
    assertEquals(2, text.columnOf(5));
    assertEquals(1, SourceText.of("no final line feed").lineCount());
    assertEquals(0, SourceText.of("").lineCount());
  }

  @Test
  void refusesWhatIsNotText(@TempDir Path folder) {
    byte[] program = "\177ELF\2\1\1\0\0\0\0\0\0\0\0\0".getBytes(UTF_8);
    assertRefused("binary file, not text", () -> SourceText.decode(program));
    assertRefused(
        "larger than the limit of 16 MB",
        () -> SourceText.decode(new byte[SourceText.MAX_BYTES + 1]));
    assertRefused("no such file", () -> SourceText.read(folder.resolve("absent.c")));
    assertRefused("not a regular file", () -> SourceText.read(folder));
  }

  private static void assertRefused(String reason, Executable read) {
    assertEquals(reason, assertThrows(UnreadableSource.class, read).reason());
  }
}
