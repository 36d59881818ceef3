package dev.zvlint.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class GithubReporterTest extends ReporterTestBase {
  @Test
  void annotatesFindingsAndRemarksRelativeToTheRepository() throws IOException {
    String output =
        Samples.write(Format.GITHUB, samples.troubled(false, samples.releaseInCallee()));
    assertEquals(
        List.of(
            "::error file=src/b.c,line=2,endLine=2,col=1,endColumn=10,"
                + "title=zvlint release-of-borrowed"
                + "::src/b.c:2:1: `list` is released, but it is only borrowed from the caller"
                + "%0A  line 1: `list` is borrowed from the calling script [refcount n, owns 0]"
                + "%0A  line 2: the path enters `drop`"
                + "%0A  lib/drop.h:2: this drops someone else's reference"
                + " [refcount n-1, owes 1]"
                + "%0Aconfidence: high"
                + "%0Areplay: unconfirmed: the runtime lacks parse"
                + "%0Ahelp: release it only on the paths that own a reference",
            "::error file=src/d.c,title=zvlint failed-file::src/d.c: not analysed: a binary file",
            "::warning file=src/c.c,line=7,title=zvlint skipped-code::src/c.c:7: skipped `f`: syntax error",
            "::warning file=src/c.c,line=9,title=zvlint unused-suppression"
                + "::src/c.c:9: ignore[leak] matches no finding",
            "::notice title=zvlint notice::this looks like PHP 5 code"),
        output.lines().filter(line -> line.startsWith("::")).toList());
  }

  @Test
  void saysWhatIsAssumedRelatedAndHidden() throws IOException {
    String output = Samples.write(Format.GITHUB, samples.doubtful(1));
    String expected =
        "%0Aconfidence: low"
            + ("%0Aassumes: " + Samples.assumed("first") + " (line 1)")
            + ("%0Aassumes: " + Samples.assumed("second") + " (lib/drop.h:2)")
            + "%0Asame cause: src/[r].c:1:3, in zif_demo%0Ahelp: ";
    assertTrue(output.contains(expected), output);
    assertTrue(output.contains("2 less certain, which --confidence low shows"), output);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "no such file name exists there")
  void namesAndSourceTextCannotMakeACommand() throws IOException {
    Report report = samples.report(samples.withActiveText("a,line=9::b%\n.c"));
    List<String> lines = Samples.write(Format.GITHUB, report).lines().toList();
    assertEquals(2, lines.size());
    String command = lines.get(0);
    assertTrue(
        command.startsWith("::warning file=a%2Cline=9%3A%3Ab%25<U+000A>.c,line=1,"), command);
    assertTrue(command.contains("<U+001B>[2J<U+202E>[a](b){0}%250A"), command);
  }
}
