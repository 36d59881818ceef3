package dev.zvlint.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.rules.Finding;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class TextReporterTest extends ReporterTestBase {
  @Test
  void saysWhatIsAssumedRelatedAndHidden() throws IOException {
    List<String> lines =
        Samples.write(Format.TEXT, samples.doubtful(5)).lines().map(String::strip).toList();
    assertEquals("--> src/b.c:2:1, in zif_demo (low confidence)", lines.get(1));
    assertEquals(
        List.of(
            "= assumes: " + Samples.assumed("first") + " (line 1)",
            "= assumes: " + Samples.assumed("second") + " (lib/drop.h:2)",
            "= same cause: src/[r].c:1:3, in zif_demo",
            "= same cause: src/[r].c:2:3, in zif_demo",
            "= same cause: src/[r].c:3:3, in zif_demo",
            "= same cause: 2 more places (--format json lists them)"),
        lines.stream().filter(line -> line.matches("= (?!help).*")).toList());
    assertEquals(
        "1 error (not shown: 2 less certain, which --confidence low shows)."
            + " Analysed 1 function in 1 file.",
        lines.get(lines.size() - 1));
  }

  @Test
  void showsThePathWithCountsReplayAndHelp() throws IOException {
    assertEquals(
        """
        error[double-release]: `tags` is released after it was handed over to `return_value`
          --> src/a.c:8:14, in zif_demo (high confidence)
           |
         3 | array_init(&tags);
           | ----------------- `tags` is created here [refcount 1, owns 1]
         4 | array_init(return_value);
         5 | add_assoc_zval(return_value, "tags", &tags);
           | -------------------------------------------
           | `tags` is handed over to `return_value` [refcount 1, owns 0]
        ...
         8 | if (failed) zval_ptr_dtor(&tags);
           |     ------ when this is true
           |             ^^^^^^^^^^^^^^^^^^^^
           |             released here, although `return_value` owns it now [refcount 0, owes 1]
           |
           = replay: confirmed when $config is shared
           = help: `add_assoc_zval` takes it over: skip this release after it, \
        or give it a reference of its own

        1 error. Analysed 1 function in 1 file.
        """,
        text(samples.doubleRelease()));
  }

  @Test
  void followsThePathIntoAnotherFile() throws IOException {
    String text = text(samples.releaseInCallee());
    assertTrue(
        text.contains(
            """
             2 | drop(list);
               | ---------- the path enters `drop`
               |
              ::: lib/drop.h:2:5, inside the call
               |
             2 | zval_ptr_dtor(z);
            """),
        text);
    assertTrue(text.contains("= replay: unconfirmed: the runtime lacks parse\n"), text);
    assertTrue(text.contains("n stands for any further references"), text);
  }

  @Test
  void underlinesAlignAfterTabsWideAndCombiningCharacters() throws IOException {
    Samples.File file = samples.file("a.c", "\ta;\t/* 漢字 e\u0301 😀 */ use(z);\n");
    List<String> lines = text(Samples.at(file.at("use(z)"))).lines().toList();
    assertEquals(" 1 | a;  /* 漢字 e\u0301 😀 */ use(z);", lines.get(3));
    assertTrue(lines.get(4).startsWith("   | " + " ".repeat(20) + "^^^^^^ read"), lines.get(4));
  }

  @Test
  void cutsAVeryLongLineAroundItsMark() throws IOException {
    Samples.File file = samples.file("a.c", "x; ".repeat(900) + "use(z);" + " y;".repeat(900));
    List<String> lines = text(Samples.at(file.at("use(z)"))).lines().toList();
    assertTrue(lines.get(3).length() < 160, lines.get(3));
    assertEquals(lines.get(3).indexOf("use(z)"), lines.get(4).indexOf("^^^^^^ "));
  }

  @Test
  void underlinesOnlyTheFirstLineOfALongSpan() throws IOException {
    String text = text(Samples.at(samples.file("a.c", "use(a,\n  z);\n").at("use(a,\n  z)")));
    assertTrue(text.contains(" 1 | use(a,\n   | ^^^^^^ read"), text);
  }

  @Test
  void keepsAFindingWhoseFileHasGone() throws IOException {
    Finding finding = samples.doubleRelease();
    Files.delete(root.resolve("src/a.c"));
    assertTrue(text(finding).contains(" 3 |\n   | - `tags` is created here"));
  }

  @Test
  void summaryNamesWhatWasNotSeen() throws IOException {
    assertEquals(
        """
        error: d.c: not analysed: a binary file
        warning: c.c:7: skipped `f`: syntax error
        warning: c.c:9: ignore[leak] matches no finding
        note: this looks like PHP 5 code
        13 calls to unknown functions ended tracking; #if left out 10 lines (--stats lists them).
        No findings (not shown: 5 in the baseline, 2 suppressed). \
        Analysed 119 of 120 functions in 3 files (1 skipped); 1 file could not be analysed.
        """,
        Samples.write(Format.TEXT, samples.troubled(false)));
  }

  @Test
  void statsListTheUnknownCallsAndTheInactiveCode() throws IOException {
    String text = Samples.write(Format.TEXT, samples.troubled(true));
    assertTrue(text.contains("ended tracking:\n    12  lib_call\n     1  other\n"), text);
    assertTrue(text.contains("by #if:\n    10  c.c:20: #ifdef ZTS\n"), text);
  }

  @Test
  void colourAddsOnlyEscapeSequences() throws IOException {
    Report report = samples.troubled(true, samples.doubleRelease());
    StringWriter coloured = new StringWriter();
    Reporters.write(Format.TEXT, report, coloured, true);
    assertTrue(coloured.toString().startsWith("\u001b[1;31merror[double-release]"));
    assertEquals(
        Samples.write(Format.TEXT, report),
        coloured.toString().replaceAll("\u001b\\[[0-9;]+m", ""));
  }

  @Test
  void sourceTextCannotControlTheTerminal() throws IOException {
    String text = text(samples.withActiveText("a.c"));
    assertTrue(text.contains("<U+001B>[2J<U+202E>"), text);
    assertTrue(text.chars().allMatch(c -> c == '\n' || (c >= ' ' && c <= '~')), text);
    assertFalse(text.contains("\n::error"), text);
  }

  private String text(Finding finding) throws IOException {
    return Samples.write(Format.TEXT, samples.report(finding));
  }
}
