package dev.zvlint.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DestinationsTest extends Sandbox {
  @BeforeEach
  void writeSources() throws IOException {
    write("a.c", leaks("f") + releasesTwice("g") + "void broken(void) { int = = ; }\n");
  }

  @Test
  void conciseIsOneLineForEachFindingAndNothingElse() {
    Result result = run("check", "--format", "concise");
    assertTrue(
        result
            .out()
            .matches(
                "a\\.c:3:\\d+: warning: .+ \\[leak]\na\\.c:9:2: error: .+ \\[double-release]\n"),
        result.out());
    assertTrue(result.err().contains("skipped") && result.err().contains("1 error, 1 warning"));
    assertEquals(new Result(1, result.out(), ""), run("check", "--format", "concise", "--quiet"));
  }

  @Test
  void quietLeavesTheFindingsAndWhatExplainsTheExitCode() throws IOException {
    String text = run("check", "-q").out();
    assertTrue(text.contains("error[double-release]") && !text.contains("Analysed"), text);
    assertEquals(new Result(1, "", ""), run("check", "--quiet", "--output", "out.txt"));
    assertEquals(new Result(0, "", ""), run("baseline", "--quiet"));
    assertEquals(new Result(0, "", ""), run("check", "--quiet"));
    write("b.c", "<<<<<<< HEAD\n=======\n>>>>>>> other\n");
    assertTrue(run("check", "--quiet").out().contains("b.c: not analysed"));
    assertTrue(run("check", "--quiet", "--format", "json").err().contains("b.c: not analysed"));
  }

  @Test
  void oneRunWritesWhatSeveralWould() throws IOException {
    Result all = run("check", "--report", "SARIF=a=b.sarif", "--report=markdown=out.md");
    assertEquals(run("check"), all);
    assertEquals(run("check", "--format", "sarif").out(), read("a=b.sarif"));
    assertEquals(run("check", "--format", "markdown").out(), read("out.md"));
  }

  @Test
  void aBadReportIsRefusedBeforeTheRun() {
    assertRefused("--report: 'sarif' is not of the form FORMAT=FILE", "check", "--report", "sarif");
    assertRefused("--report: a.c is a source file's name", "check", "--report", "json=a.c");
    assertRefused("--report: x is named twice", "check", "--output", "x", "--report", "json=x");
  }
}
