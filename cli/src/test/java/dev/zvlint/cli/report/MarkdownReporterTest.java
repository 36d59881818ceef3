package dev.zvlint.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.rules.Finding;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class MarkdownReporterTest extends ReporterTestBase {
  @Test
  void listsFindingsAndRemarks() throws IOException {
    String page =
        Samples.write(Format.MARKDOWN, samples.troubled(false, samples.releaseInCallee()));
    assertTrue(page.contains("\n| `src/b.c:2:1` | error | release-of-borrowed | `list` is "), page);
    assertTrue(
        page.contains("\n- warning: src/c.c:9: ignore\\[leak\\] matches no finding\n"), page);
  }

  @Test
  void aNameCannotEndItsCellOrItsQuotes() throws IOException {
    String page = Samples.write(Format.MARKDOWN, samples.report(samples.withActiveText("a`b.c")));
    assertTrue(page.contains("\n| `a'b.c:1:"), page);
    assertFalse(page.contains("\033"), page);
  }

  @Test
  void aPageThatWouldBeTooLargeSaysWhatItLeftOut() throws IOException {
    Finding finding = samples.releaseInCallee();
    StringWriter out = new StringWriter();
    List<String> said =
        new MarkdownReporter(samples.report(finding, finding, finding), 400).write(out);
    assertEquals(1, out.toString().lines().filter(line -> line.startsWith("| `")).count());
    assertTrue(said.get(0).contains("last 2 lines") && out.toString().contains(said.get(0)));
  }
}
