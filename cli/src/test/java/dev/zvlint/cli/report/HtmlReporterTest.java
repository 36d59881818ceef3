package dev.zvlint.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks what driver.html saw while it used a report in a browser. */
class HtmlReporterTest {
  private static JsonNode seen;

  @BeforeAll
  static void useTheReport(@TempDir Path root) throws IOException, InterruptedException {
    Chromium browser = Chromium.find();
    Samples samples = new Samples(root);
    Report report =
        samples.troubled(
            false,
            samples.doubleRelease(),
            samples.releaseInCallee(),
            samples.withActiveText("src/e.c"));
    Files.writeString(root.resolve("report.html"), Samples.write(Format.HTML, report));
    Files.writeString(root.resolve("clean.html"), Samples.write(Format.HTML, samples.report()));
    Files.writeString(
        root.resolve("doubtful.html"), Samples.write(Format.HTML, samples.doubtful(2)));
    try (InputStream driver = HtmlReporterTest.class.getResourceAsStream("driver.html")) {
      Files.copy(driver, root.resolve("driver.html"));
    }
    String dom = browser.dom(root.resolve("driver.html"));
    String opening = "<pre id=\"seen\">";
    assertTrue(dom.contains(opening + "%7B"), "the driver did not finish: " + dom);
    String encoded = dom.substring(dom.indexOf(opening) + opening.length(), dom.indexOf("</pre>"));
    seen = Samples.parse(URLDecoder.decode(encoded, StandardCharsets.UTF_8));
  }

  @Test
  void opensOnTheFirstStepWithItsOwnStyle() {
    assertEquals(List.of("a.c:8", "b.c:2", "e.c:1"), list("/loaded/listed"));
    assertEquals("array_init(&tags)", text("/loaded/marked"));
    assertEquals("grid", text("/layout"));
    assertEquals("c.c:7: skipped f: syntax error", text("/remarks/1"));
    assertEquals("No findings.", text("/clean"));
  }

  @Test
  void stepsThroughThePathByButtonAndKey() {
    assertEquals("Step 2 of 4", text("/next/position"));
    assertEquals("failed", text("/key/marked"));
    assertEquals(seen.get("next"), seen.get("previous"));
    assertEquals("../lib/drop.h", text("/byRule/path"));
    assertEquals("zval_ptr_dtor(z)", text("/byRule/marked"));
  }

  @Test
  void drawsWhoHoldsTheValueAtEachStep() {
    assertEquals(List.of("this code", "owns 1", "tags", "refcount 1"), list("/loaded/diagram"));
    assertEquals(
        List.of("this code", "owns 0", "return_value", "holds 1", "tags", "refcount 1"),
        list("/next/diagram"));
    assertEquals(list("/next/diagram"), list("/key/diagram"));
    assertEquals(
        List.of("this code", "owes 1", "others", "hold n", "list", "refcount n-1"),
        list("/byRule/diagram"));
  }

  @Test
  void filtersByRuleAndFile() {
    assertEquals(List.of("b.c:2"), list("/byRule/listed"));
    assertEquals(List.of("a.c:8"), list("/byFile/listed"));
    assertEquals(List.of(), list("/byBoth/listed"));
    assertFalse(seen.at("/byBoth/shown").asBoolean());
    assertTrue(seen.at("/byFile/shown").asBoolean());
  }

  @Test
  void saysWhatIsAssumedRelatedAndHidden() {
    assertEquals("src/b.c:2, in zif_demo (low confidence)", text("/doubtful/place/0"));
    assertEquals(
        List.of(
            "Assumes: " + Samples.assumed("first").replace("`", "") + " (line 1)",
            "Assumes: " + Samples.assumed("second").replace("`", "") + " (lib/drop.h:2)"),
        list("/doubtful/assumes"));
    assertEquals(
        List.of("src/[r].c:1:3, in zif_demo", "src/[r].c:2:3, in zif_demo"),
        list("/doubtful/related"));
    assertEquals(List.of("Any", "low (1)"), list("/doubtful/confidences"));
    assertTrue(text("/doubtful/summary/0").contains("2 less certain"));
  }

  @Test
  void sourceTextStaysText() {
    assertEquals(Printable.of(Samples.ACTIVE_TEXT), text("/active/marked"));
    assertEquals(2, seen.get("elements").asInt(), "only the page's own two scripts");
    assertEquals("zvlint report", text("/title"));
  }

  private static String text(String pointer) {
    return seen.at(pointer).asText();
  }

  private static List<String> list(String pointer) {
    return seen.at(pointer).valueStream().map(JsonNode::asText).toList();
  }
}
