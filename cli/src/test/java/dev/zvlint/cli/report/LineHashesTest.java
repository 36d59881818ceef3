package dev.zvlint.cli.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The expected hashes are those that github/codeql-action gives for these inputs. */
class LineHashesTest {
  @Test
  void agreesWithTheUploadAction() {
    assertEquals(List.of("c129715d7a2bc9a3:1"), hashes(""));
    assertEquals(
        List.of(
            "271789c17abda88f:1", "54703d4cd895b18:1", "180aee12dab6264:1", "a23a3dc5e078b07b:1"),
        hashes(" a\nb\n  \t\tc\n d"));
  }

  @Test
  void numbersLinesThatHashAlike() {
    List<String> hashes = hashes("Lorem ipsum dolor sit amet.\n".repeat(10));
    assertEquals("a7f2ff13bc495cf2:1", hashes.get(0));
    assertEquals("a7f2ff13bc495cf2:6", hashes.get(5));
    assertEquals("a7f2ff1481e87703:1", hashes.get(6));
  }

  @Test
  void ignoresIndentationLineEndsAndEarlierLines() {
    assertEquals(hashes("a;\nb;\n\nc;\n"), hashes("\ta ;\r\n  b;\r \nc;\r"));
    assertEquals(hashes("a;\nb;\n").get(0), hashes("new;\na;\nb;\n").get(1));
  }

  @Test
  void readsBytesAsNodeDoes() {
    assertEquals(hashes("\u00ff\u00ff\u00ff;"), hashes("\u00ed\u00a0\u0080;"));
    assertNotEquals(hashes("a;"), hashes("\u00ef\u00bb\u00bfa;"));
  }

  private static List<String> hashes(String bytes) {
    return LineHashes.of(bytes.getBytes(ISO_8859_1));
  }
}
