package dev.zvlint.cli.silence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.cli.Sandbox;
import dev.zvlint.source.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SuppressionsTest extends Sandbox {
  private static final String IGNORE = "// zvlint: ignore[leak] kept until exit, déjà vu";

  @ParameterizedTest
  @EnumSource
  void aCommentSilencesItsLineOrTheNext(Saved saved) throws IOException {
    String source =
        leaks("same").replace("0);", "0); " + IGNORE)
            + leaks("next").replace("{\n", "{\n\t" + IGNORE + "\n")
            + leaks("block").replace("{\n", "{\n\t/* zvlint: ignore[leak] a\n\t * reason */\n")
            + leaks("far").replace("{\n", "{\n\t" + IGNORE + "\n\n");
    Files.write(folder.resolve("a.c"), saved.encode(source));
    assertEquals(List.of("a.c:20 warning leak"), findings());
  }

  @Test
  void aCommentSilencesOnlyTheRulesItNames() throws IOException {
    write("a.c", leaks("f").replace("0);", "0); // zvlint: ignore[double-release] wrong"));
    assertEquals(List.of("a.c:3 warning leak"), findings());
    write("a.c", leaks("f").replace("0);", "0); // zvlint: ignore[double-release, leak] both"));
    assertEquals(List.of(), findings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ignore[leak] mended long ago | ignore[leak] matches no finding
          ignore[leek] typo | unknown rule 'leek'; did you mean 'leak'?
          ignore leak | ignore names no rule
          """)
  void aUselessCommentIsReportedAndFailsAStrictRun(String comment, String said) throws IOException {
    write("a.c", CLEAN.replace("{", "{ // zvlint: " + comment));
    Result result = run("check");
    assertEquals(0, result.exit());
    assertTrue(result.out().contains("a.c:2") && result.out().contains(said), result.out());
    assertEquals(1, run("check", "--strict").exit());
  }

  @Test
  void aCommentOnCodeThatWasNotCheckedIsNotUnused() throws IOException {
    write("a.c", "#ifdef SELDOM_SET\n" + IGNORE + "\nint x;\n#endif\n" + CLEAN);
    assertFalse(run("check").out().contains("matches no finding"));
    write("a.c", CLEAN + "void broken(void)\n{\n\t" + IGNORE + "\n\tint = = ;\n}\n");
    assertFalse(run("check").out().contains("matches no finding"));
    write("a.c", IGNORE + "\n" + CLEAN);
    assertFalse(run("check", "--disable", "leak").out().contains("matches no finding"));
    assertTrue(run("check").out().contains("matches no finding"));
  }

  @Test
  void aReasonMayRunOnAndCommentsMayBeStacked() throws IOException {
    String comments =
        "\t" + IGNORE + "\n\t// and on\n\t/* zvlint: ignore[LEAK] too */\n\t// and on\n";
    write("a.c", leaks("f").replace("{\n", "{\n" + comments));
    assertEquals(List.of(), findings("--strict"));
    assertFalse(run("check").out().contains("trails code"));
  }

  @Test
  void aTrailingCommentThatSilencesTheNextLineDrawsANotice() throws IOException {
    write("a.c", leaks("f").replace("{", "{ int n = 0; " + IGNORE));
    Result result = run("check", "--strict");
    assertEquals(0, result.exit());
    assertTrue(result.out().contains("a.c:2: this ignore comment trails code but silences line 3"));
    write("a.c", leaks("f").replace("{", "{ int n = 0; " + IGNORE + "\n// of n"));
    assertEquals(List.of("a.c:4 warning leak"), findings());
  }

  @ParameterizedTest
  @ValueSource(strings = {"PHP_FUNCTION(g)", "{", "}"})
  void aCommentCoversTheFunctionThatItStandsInOrAbove(String before) throws IOException {
    String comment = "/* zvlint: ignore-function[leak] why; {\n */\n";
    write("a.c", leaks("f") + leaks("g").replace(before, comment + before) + leaks("h"));
    assertEquals(List.of("a.c:3 warning leak", "a.c:13 warning leak"), findings());
  }

  @Test
  void aCommentOutsideEveryFunctionCoversNone() throws IOException {
    write("a.c", leaks("f") + "// zvlint: ignore-function[leak]\nint n;\n" + leaks("g"));
    assertEquals(2, findings().size());
    assertTrue(run("check").out().contains("a.c:5: ignore-function[leak] matches no finding"));
  }

  @Test
  void aCommentCoversItsFileAndNoOther() throws IOException {
    write(
        "a.c",
        leaks("f")
            + "// zvlint: ignore-file[leak, missing-deref]\n"
            + releasesTwice("g")
            + leaks("h"));
    write("b.c", leaks("i"));
    assertEquals(List.of("a.c:10 error double-release", "b.c:3 warning leak"), findings());
    assertTrue(run("check").out().contains("ignore-file[missing-deref] matches no finding"));
  }

  @Test
  void stringsAreNotComments() {
    String source =
        """
        a("// zvlint: ignore[no] \\" // zvlint: ignore[no]");
        b('"'); // zvlint: ignore[yes] after a quote
        #error don't
        /*zvlint:ignore [ also , this ]*/
        // zvlint: a tool
        """;
    assertEquals(
        List.of(
            new Directive(2, 2, Directive.Scope.LINE, List.of("yes")),
            new Directive(4, 4, Directive.Scope.LINE, List.of("also", "this"))),
        Directive.in(Commented.of(SourceText.of(source))));
  }
}
