package dev.zvlint.cli.fix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.zvlint.cli.Sandbox;
import dev.zvlint.cli.report.Reporters;
import dev.zvlint.rules.Rule;
import dev.zvlint.rules.Rules;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Which findings get a fix, and how reports show it. */
class OffersTest extends Sandbox {
  private JsonNode report(String... arguments) throws IOException {
    return new ObjectMapper().readTree(run(arguments).out());
  }

  @Test
  void everyFormatShowsTheSameFix() throws IOException {
    write("a.c", leaks("f").replace("\n", "\r\n"));
    String help = "add `zend_string_release(s);` before line 4";
    String text = "\tzend_string_release(s);\r\n";

    JsonNode finding = report("check", "--format", "json").at("/findings/0");
    assertEquals(help, finding.get("help").asText());
    assertEquals(
        "[{\"path\":\"a.c\",\"line\":4,\"column\":1,\"endLine\":4,\"endColumn\":1,"
            + "\"text\":\"\\tzend_string_release(s);\\r\\n\"}]",
        finding.at("/fix/edits").toString());

    JsonNode change =
        report("check", "--format", "sarif").at("/runs/0/results/0/fixes/0/artifactChanges/0");
    assertEquals("a.c", change.at("/artifactLocation/uri").asText());
    assertEquals(4, change.at("/replacements/0/deletedRegion/endLine").asInt());
    assertEquals(text, change.at("/replacements/0/insertedContent/text").asText());

    assertTrue(run("check").out().contains("help: " + help));
    assertTrue(run("check", "--format", "html").out().contains("+    zend_string_release(s);"));
  }

  @Test
  void theRulesWhosePagesPromiseAFixAreThoseThatHaveOne() throws IOException {
    for (String name : List.of("releases", "counts", "zvals", "classes")) {
      write(name + ".c", faulty(name));
    }
    Set<String> mended = new TreeSet<>();
    for (JsonNode finding : report("check", "--format", "json", "--no-replay").get("findings")) {
      if (!finding.get("fix").isNull()) {
        mended.add(finding.get("rule").asText());
      }
    }
    assertEquals(
        Rules.all().stream().filter(rule -> rule.fix().isPresent()).map(Rule::id).sorted().toList(),
        List.copyOf(mended));
  }

  private static String faulty(String name) throws IOException {
    return resource("fixes/" + name + ".txt").replaceAll("(?m)^\\+.*\n", "").replace("\n-", "\n");
  }

  @Test
  void aLongTextReportSeeksNoFixes() throws IOException {
    for (int i = 0; i <= Reporters.MOST_WITH_FIXES; i++) {
      write(i + ".c", leaks("f" + i));
    }
    String all = run("check", "--no-replay").out();
    assertTrue(all.contains("--diff shows which") && !all.contains("help: add"), all);
    assertTrue(run("check", "--no-replay", "0.c").out().contains("--fix mends 1 finding;"));
  }

  @Test
  void aLowConfidenceFindingGetsNoFix() throws IOException {
    String doubtful = CLEAN + "static void never_called(void)\n{\n\tchar *block = emalloc(8);\n}\n";
    write("a.c", doubtful);
    JsonNode finding =
        report("check", "--fix", "--confidence", "low", "--format", "json").at("/findings/0");
    assertEquals("low", finding.get("confidence").asText());
    assertTrue(finding.get("fix").isNull());
    assertEquals(doubtful, read("a.c"));
  }

  @Test
  void silencedFindingsAreNotFixed() throws IOException {
    write("a.c", leaks("f"));
    run("baseline");
    String ignored = leaks("g").replace("0);", "0); // zvlint: ignore[leak]");
    write("b.c", ignored);
    assertEquals(List.of(), findings("--fix"));
    assertEquals(leaks("f"), read("a.c"));
    assertEquals(ignored, read("b.c"));
  }

  @Test
  void aFixThatWouldHarmACallerIsNotOffered() throws IOException {
    write(
        "helper.c",
        """
        void fill(zval *out)
        {
        \tzend_string *s = zend_string_init("a", 1, 0);
        \tZVAL_STR_COPY(out, s);
        }
        """);
    String caller = "PHP_FUNCTION(f) { zval name; fill(&name); %s RETURN_COPY_VALUE(&name); }";
    write("caller.c", caller.formatted("zend_string_delref(Z_STR(name));"));
    assertTrue(report("check", "--format", "json", "helper.c").at("/findings/0/fix").isNull());
    write("caller.c", caller.formatted(""));
    assertTrue(report("check", "--format", "json", "helper.c").at("/findings/0/fix").isObject());
  }

  @Test
  void theHelpNamesTheCalleeThatIsEdited() throws IOException {
    write("a.c", faulty("callees"));
    assertTrue(
        run("check", "--no-replay")
            .out()
            .contains("help: in `first_of()`, add `ZVAL_DEREF(item);`"));
  }

  @Test
  void aFixUsesNoCallThatAVersionLacks() throws IOException {
    write("a.c", faulty("zvals"));
    assertTrue(run("check", "--diff", "--php", "7.4").out().contains("ZEND_TRY_ASSIGN"));
    assertFalse(run("check", "--diff", "--php", "8.2,7.3").out().contains("ZEND_TRY_ASSIGN"));
    write("composer.json", "{\"require\": {\"php\": \">=7.1\"}}");
    assertFalse(run("check", "--diff").out().contains("ZEND_TRY_ASSIGN"));
  }
}
