package dev.zvlint.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Every function is analysed, skipped with a reason, or left out by #if. */
class CensusTest extends Sandbox {
  private static final String BROKEN = "void broken(void)\n{\n\tint = = 1;\n}\n";
  private static final String PHP5 =
      """
      PHP_FUNCTION(old)
      {
      \tzval *child;
      \tMAKE_STD_ZVAL(child);
      \tZVAL_STRING(child, "text", 1);
      \tarray_init(return_value);
      \tadd_assoc_string(return_value, "name", "name", 1);
      }
      """;

  private JsonNode summary() throws IOException {
    String out = run("check", "--format=json", "--stats").out();
    return new ObjectMapper().readTree(out).required("summary");
  }

  private static List<Integer> counts(JsonNode summary) {
    return List.of(
        summary.required("census").asInt(),
        summary.required("analysed").asInt(),
        summary.required("skipped").size(),
        summary.required("leftOut").asInt());
  }

  @Test
  void theSummaryAddsUp() throws IOException {
    write("a.c", CLEAN + BROKEN + "#ifdef ZTS\nvoid threaded(void) { }\n#endif\n");

    JsonNode summary = summary();
    assertEquals(List.of(3, 1, 1, 1), counts(summary));
    assertEquals(2, summary.required("functions").asInt());
    assertEquals("#ifdef ZTS", summary.at("/leftOutFunctions/0/reason").asText());
    String last = "Analysed 1 of 3 functions in 1 file (1 skipped, 1 left out by #if).\n";
    assertTrue(run("check").out().endsWith(last));
  }

  @Test
  void aFunctionThatAMacroMakesIsCountedApart() throws IOException {
    write("a.c", "#define GET(n) int n(void) { return 1; }\nGET(a)\nGET(b)\n" + CLEAN);
    assertEquals(List.of(3, 3, 0, 0), counts(summary()));
  }

  @Test
  void aBodyThatTheParserNeverMentionsIsSkipped() throws IOException {
    write("a.h", "#ifndef A_H\n#define A_H\nstatic int hidden(void) { return 1; }\n#endif\n");
    write("a.c", "#define A_H\n#include \"a.h\"\n" + CLEAN);

    JsonNode summary = summary();
    assertEquals(List.of(2, 1, 1, 0), counts(summary));
    assertEquals("hidden", summary.at("/skipped/0/function").asText());
    assertEquals("a.h", summary.at("/unanalysedFiles/0").asText());
  }

  @Test
  void aFileOfWhichNothingIsCheckedIsNamedInEveryFormat() throws IOException {
    write("a.c", "#ifdef HAVE_FOO\n" + CLEAN + leaks("b") + "#endif\n");

    String said = "a.c: nothing in this file was checked: its 2 functions were left out by #if";
    assertTrue(run("check").out().contains("warning: " + said));
    assertTrue(run("check", "--format=json").err().contains(said));
  }

  @Test
  void manyFilesThatAreLeftOutWholeShareAWarning() throws IOException {
    for (int i = 0; i < 6; i++) {
      write("w" + i + ".c", "#ifdef PHP_WIN32\n" + CLEAN + "#endif\n");
    }
    String out = run("check").out();
    assertTrue(out.startsWith("warning: w0.c: nothing in this file or in 5 others was"), out);
    assertEquals(6, summary().required("unanalysedFiles").size());
  }

  @Test
  void theFunctionsOfAFailedFileAreSkipped() throws IOException {
    write("a.c", CLEAN + "<<<<<<< ours\nint a;\n=======\nint b;\n>>>>>>> theirs\n");
    assertEquals(List.of(1, 0, 1, 0), counts(summary()));
  }

  @Test
  void anIncludedFragmentIsCheckedWithItsIncluder() throws IOException {
    write("part.inc", leaks("part"));
    write("tests/skipif.inc", "<?php function skip() { }\n");
    write("a.c", "#include \"part.inc\"\n" + CLEAN);

    assertEquals(List.of("part.inc:3 warning leak"), findings("a.c"));
    assertEquals(List.of(2, 2, 0, 0), counts(summary()));
    write("zvlint.toml", "excludes = [\"*.inc\"]\n");
    assertEquals(List.of(), findings());
  }

  @Test
  void everySuffixOfCppIsRead() throws IOException {
    write("a.C", leaks("a"));
    write("b.c++", leaks("b"));
    assertEquals(List.of("a.C:3 warning leak", "b.c++:3 warning leak"), findings());
  }

  @Test
  void aPhp5FolderIsReadAsPhp5() throws IOException {
    write("php7/a.c", leaks("a"));
    write("php5/a.c", PHP5);
    write("php5/small.c", "PHP_FUNCTION(small)\n{\n\tzval *z;\n\tMAKE_STD_ZVAL(z);\n}\n");

    assertEquals(
        List.of(
            "php5/a.c:4 warning leak", "php5/small.c:4 warning leak", "php7/a.c:3 warning leak"),
        findings());
    assertEquals(
        "php5/a.c and 1 other file are written for PHP 5, and were read as 5.6",
        summary().at("/notices/0").asText());
    assertEquals(List.of(3, 3, 0, 0), counts(summary()));
  }
}
