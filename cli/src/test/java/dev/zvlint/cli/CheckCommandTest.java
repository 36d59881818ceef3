package dev.zvlint.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class CheckCommandTest extends Sandbox {
  private static final String TWICE = "a.c:5 error double-release";
  private static final String LEAK = "a.c:9 warning leak";

  @Test
  void exitCodeFollowsFailOn() throws IOException {
    write("clean.c", CLEAN);
    write("leak.c", leaks("f"));
    write("twice.c", releasesTwice("g"));
    assertEquals(0, run("check", "clean.c").exit());
    assertEquals(1, run("check", "leak.c").exit());
    assertEquals(0, run("check", "leak.c", "--fail-on", "error").exit());
    assertEquals(1, run("check", "twice.c", "--fail-on", "error").exit());
    write("zvlint.toml", "fail-on = \"never\"");
    assertEquals(0, run("check").exit());
    assertEquals(1, run("check", "--fail-on", "warning").exit());
  }

  @Test
  void anUnreadableFileFailsTheRunAndTheRestIsStillChecked() throws IOException {
    write("a.c", releasesTwice("f"));
    Files.write(folder.resolve("b.c"), new byte[] {0x7f, 'E', 'L', 'F', 2, 1, 1, 0, 0, 0, 0, 0});
    Result result = run("check", "--format", "json", "--fail-on", "never");
    assertEquals(2, result.exit());
    assertEquals("zvlint: b.c: not analysed: binary file, not text\n", result.err());
    assertTrue(result.out().contains("double-release"));
    assertEquals(2, run("baseline").exit());
    assertEquals(0, run("check", "a.c").exit(), "as context, b.c does not count");
  }

  @Test
  void flagsOverrideConfiguredLevels() throws IOException {
    write("a.c", releasesTwice("f") + leaks("g"));
    assertEquals(List.of(TWICE, LEAK), findings());
    assertEquals(List.of(), findings("--disable", "leak,double-release"));
    write("zvlint.toml", "[rules]\nleak = \"off\"\ndouble-release = \"note\"\n");
    assertEquals(List.of("a.c:5 note double-release"), findings("--strict"));
    assertEquals(List.of(LEAK), findings("--enable", "leak", "--disable", "double-release"));
  }

  @Test
  void definesIncludesAndVersionReachThePreprocessor() throws IOException {
    write("a.c", "#if LEVEL == 2 && PHP_VERSION_ID < 80000\n" + leaks("f") + "#endif\n");
    List<String> leak = List.of("a.c:4 warning leak");
    assertEquals(List.of(), findings("-DLEVEL=2"));
    assertEquals(leak, findings("-DLEVEL=2", "--php", "7.4"));
    write("zvlint.toml", "php = \"7.4\"\ndefines = [\"LEVEL=2\"]\n");
    assertEquals(leak, findings());
    assertEquals(List.of(), findings("-D", "LEVEL=1"));

    write(".deps/level.h", "#undef LEVEL\n#define LEVEL 3\n");
    write("a.c", "#include \"level.h\"\n#if LEVEL == 3\n" + leaks("f") + "#endif\n");
    assertEquals(List.of(), findings());
    assertEquals(List.of("a.c:5 warning leak"), findings("-I", ".deps"));
  }

  @Test
  void aCompilationDatabaseSetsFlagsFileByFileButNeverPhpsHeaders() throws IOException {
    write(".php/main/php.h", "#undef FAST\n");
    write(".php/Zend/zend.h", "");
    write("a.c", "#include \"php.h\"\n#ifdef FAST\n" + leaks("f") + "#endif\n");
    write("b.c", "#ifdef FAST\n" + leaks("g") + "#endif\n");
    write(
        "build/compile_commands.json",
        """
        [{"directory": ".", "file": "../a.c", "command": "cc -DFAST -I../.php/main -c ../a.c"}]
        """);
    assertEquals(List.of("a.c:5 warning leak"), findings("-p", "build"));
    write("build/compile_commands.json", "[]");
    assertTrue(run("check", "-p", "build").out().contains("database lists no source"));
  }

  @Test
  void userModelsApplyAndTheirMistakesHaveALine() throws IOException {
    write("a.c", releasesTwice("f").replaceFirst("zend_string_release", "hand_over"));
    assertEquals(List.of(), findings());
    write("zvlint.toml", "models = [\"hand_over(s) = consume(s)\"]\n");
    assertEquals(List.of(TWICE), findings());
    write("zvlint.toml", "models = [\n  \"f(s) = consume(s)\",\n  \"g(s) = devour(s)\",\n]\n");
    Result result = run("check");
    assertEquals(2, result.exit());
    assertTrue(result.err().startsWith("zvlint: zvlint.toml:3: "), result.err());
  }

  @Test
  void otherFilesAreContextAndAHeaderRechecksItsIncluders() throws IOException {
    write("drop.h", "void drop(zend_string *s);\n");
    write("drop.c", "void drop(zend_string *s) { zend_string_release(s); }\n" + leaks("g"));
    write(
        "a.c", "#include \"drop.h\"\n" + releasesTwice("f").replace("zend_string_release", "drop"));
    List<String> twice = List.of("a.c:6 error double-release");
    assertEquals(twice, findings("a.c"));
    assertEquals(twice, findings("drop.h"));
    assertEquals(List.of(twice.get(0), "drop.c:4 warning leak"), findings("drop.c", "a.c"));
    write("inc/other.h", "");
    write("b.c", "#include \"inc/other.h\"\n" + leaks("i"));
    assertEquals(List.of(), findings("inc"), "a folder's report stays inside it");
    write("lonely.h", leaks("h"));
    assertEquals(List.of("lonely.h:3 warning leak"), findings("lonely.h"));
  }

  @Test
  void eachProjectKeepsItsOwnConfiguration() throws IOException {
    write("one/zvlint.toml", "[rules]\nleak = \"error\"\n");
    write("one/a.c", leaks("f"));
    write("two/.git/HEAD", "");
    write("two/a.c", leaks("f"));
    assertEquals(List.of("one/a.c:3 error leak", "two/a.c:3 warning leak"), findings());
    workingDirectory = folder.resolve("two");
    assertEquals(List.of("../one/a.c:3 error leak"), findings("../one"));
  }

  @Test
  void sarifPathsStartAtTheRepositoryOfTheCheckedFiles() throws IOException {
    write("repo/.git/HEAD", "");
    write("repo/ext/zvlint.toml", "");
    write("repo/ext/a.c", leaks("f"));
    JsonNode sarif = new ObjectMapper().readTree(run("check", "repo", "--format", "sarif").out());
    assertEquals("ext/a.c", sarif.at("/runs/0/results/0/locations/0").findValue("uri").asText());
  }

  @Test
  void outputGoesToTheFileAlone() throws IOException {
    write("a.c", leaks("f"));
    String report = run("check").out();
    terminal = true;
    Result result = run("check", "--output", "report.txt");
    assertEquals("", result.out());
    assertTrue(result.err().endsWith("zvlint: wrote 1 finding to report.txt\n"), result.err());
    assertEquals(report, read("report.txt"));
    terminal = false;
    assertRefused("cannot write no/r: no such file or folder", "check", "--output", "no/r");
  }

  @Test
  void colourIsForTerminalsThatWantIt() throws IOException {
    write("a.c", leaks("f"));
    assertFalse(isColoured());
    terminal = true;
    assertTrue(isColoured());
    variables.put("NO_COLOR", "");
    assertTrue(isColoured());
    variables.put("NO_COLOR", "1");
    assertFalse(isColoured());
    assertTrue(run("check", "--color", "always").out().contains("\033["));
  }

  private boolean isColoured() {
    return run("check").out().contains("\033[");
  }

  @Test
  void statsListWhatWasLeftOut() throws IOException {
    write("a.c", "#ifdef SELDOM_SET\n" + leaks("f") + "#endif\n" + CLEAN);
    assertFalse(run("check").out().contains("SELDOM_SET"));
    assertTrue(run("check", "--stats").out().contains("SELDOM_SET"));
  }

  @Test
  void threadsDoNotChangeTheReport() throws IOException {
    write("a.c", releasesTwice("f") + leaks("g"));
    write("b.c", leaks("h"));
    Result one = run("check", "--threads", "1");
    assertEquals(1, one.exit());
    assertEquals(one, run("check", "--threads", "4"));
  }

  @Test
  void confirmedOnlyKeepsExactlyTheConfirmed() throws IOException {
    // Replay would have to invert a hash to come to this leak.
    String outOfReach =
        """
        PHP_FUNCTION(g) {
          zend_long n;
          if (zend_parse_parameters(ZEND_NUM_ARGS(), "l", &n) == FAILURE) return;
          if (((n * 1000003) ^ (n >> 17)) == 123457159493773573) zend_string_init("a", 1, 0);
        }
        """;
    write("a.c", releasesTwice("f") + outOfReach + leaks("h"));
    JsonNode all = new ObjectMapper().readTree(run("check", "--format", "json").out());
    assertEquals(List.of("confirmed", "unconfirmed", "confirmed"), all.findValuesAsText("replay"));
    assertEquals(List.of(TWICE, "a.c:14 warning leak"), findings("--confirmed-only"));
    write("a.c", outOfReach);
    assertEquals(List.of("a.c:4 warning leak"), findings());
    assertEquals(0, run("check", "--confirmed-only").exit());
    assertFalse(run("check", "--format", "json", "--no-replay").out().contains("\"replay\""));
  }
}
