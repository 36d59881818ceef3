package dev.zvlint.cli.silence;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.zvlint.cli.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BaselineTest extends Sandbox {
  /** Written by the first release for the two files below. Later ones must go on matching it. */
  private static final String VERSION_ONE = "formats/baseline-v1.txt";

  @BeforeEach
  void writeProject() throws IOException {
    write(".git/HEAD", "");
    write("a.c", releasesTwice("twice") + leaks("lost"));
    write("my src/b.c", leaks("other"));
  }

  @Test
  void writesVersionOne() throws IOException {
    assertEquals(
        new Result(0, "", "zvlint: wrote 3 findings to zvlint-baseline.txt\n"), run("baseline"));
    assertEquals(resource(VERSION_ONE), read(Baseline.FILE_NAME));
  }

  @ParameterizedTest
  @EnumSource
  void readsVersionOneHoweverItWasSaved(Saved saved) throws IOException {
    Files.write(folder.resolve(Baseline.FILE_NAME), saved.encode(resource(VERSION_ONE)));
    assertEquals(List.of(), findings());
    assertEquals(3, findings("--no-baseline").size());
  }

  @Test
  void survivesMovedAndReformattedCodeButShowsWhatIsNew() throws IOException {
    run("baseline");
    String reformatted = leaks("lost").replace(", ", ",\n\t\t").replace("0);", "0); /* old */");
    write("a.c", leaks("fresh") + "\n\n" + reformatted + releasesTwice("twice"));
    assertEquals(List.of("a.c:3 warning leak"), findings());
  }

  @Test
  void followsAMovedFunctionButNotACopiedOne() throws IOException {
    run("baseline");
    write("c.c", leaks("lost"));
    assertEquals(List.of("c.c:3 warning leak"), findings("c.c"));
    write("a.c", releasesTwice("twice"));
    Files.move(folder.resolve("my src/b.c"), folder.resolve("renamed.c"));
    assertEquals(List.of(), findings("c.c"));
    assertEquals(List.of(), findings());
  }

  @Test
  void aSecondIdenticalMistakeIsNew() throws IOException {
    String block = "\t{ zend_string *s = zend_string_init(\"a\", 1, 0); }\n";
    write("a.c", "PHP_FUNCTION(f)\n{\n" + block + "}\n");
    run("baseline");
    write("a.c", "PHP_FUNCTION(f)\n{\n" + block + block + "}\n");
    assertEquals(List.of("a.c:4 warning leak"), findings());
  }

  @Test
  void anUpdateReplacesOnlyWhatItChecked() throws IOException {
    run("baseline");
    write("a.c", leaks("lost"));
    run("baseline", "a.c", "--disable", "leak");
    assertEquals(List.of("zif_lost", "zif_other"), recordedFunctions());
    write("a.c", "\0\0\0\0");
    Files.delete(folder.resolve("my src/b.c"));
    assertEquals(2, run("baseline").exit());
    assertEquals(List.of("zif_lost"), recordedFunctions());
  }

  @Test
  void worksFromAnyFolderAndUnderAnyName() throws IOException {
    workingDirectory = folder.resolve("my src");
    run("baseline", "..", "--baseline", "known");
    workingDirectory = folder;
    assertEquals(3, findings().size());
    assertEquals(List.of(), findings("--baseline", "my src/known"));
    write("zvlint.toml", "baseline = \"my src/known\"");
    assertEquals(List.of(), findings());
  }

  @Test
  void aBadFileIsNamedAndNeverOverwritten() throws IOException {
    assertRefused("known: no such file", "check", "--baseline", "known");
    assertBad("my notes\n", "1: not a baseline: expected 'zvlint baseline version 1'");
    assertBad(
        "zvlint baseline version 2\n",
        "1: this zvlint reads only version 1 of the baseline format");
    assertBad(
        "zvlint baseline version 1\n\na.c zif_f leak 12\n",
        "3: expected a path, a function, a rule and a fingerprint");
    assertBad("zvlint baseline version 1\n<<<<<<< HEAD\n", "2: unresolved merge conflict");
  }

  private void assertBad(String text, String message) throws IOException {
    write("known", text);
    assertRefused("known:" + message, "check", "--baseline", "known");
    assertRefused("known:" + message, "baseline", "--baseline", "known");
    assertEquals(text, read("known"));
  }

  private List<String> recordedFunctions() throws IOException {
    return read(Baseline.FILE_NAME)
        .lines()
        .filter(line -> line.contains(" zif_"))
        .map(line -> line.replaceAll(".* (zif_\\w+) .*", "$1"))
        .toList();
  }
}
