package dev.zvlint.cli.fix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.zvlint.cli.Sandbox;
import java.io.IOException;
import java.util.List;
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
  void aLowConfidenceFindingGetsNoFix() throws IOException {
    String doubtful = CLEAN + "void never_called(void)\n{\n\tchar *block = emalloc(8);\n}\n";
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
    String helper =
        """
        void keep(zval *list, zval *item)
        {
        \tZ_ADDREF_P(item);
        \tzend_update_property(NULL, Z_OBJ_P(list), "p", 1, item);
        }
        zend_string *name(zval *object)
        {
        \tzval text;
        \tZVAL_STRING(&text, "a");
        \tzend_update_property(NULL, Z_OBJ_P(object), "p", 1, &text);
        \treturn NULL;
        }
        void both(zend_string *key)
        {
        \tzend_string_release(key);
        \tzend_string_release(key);
        }
        """;
    write("helper.c", helper);
    write(
        "caller.c",
        """
        PHP_FUNCTION(f)
        {
        \tzend_string *key = zend_string_init("a", 1, 0);
        \tzend_string_copy(key);
        \tboth(key);
        }
        """);
    run("check", "--fix", "helper.c");
    assertTrue(read("helper.c").endsWith(helper.substring(helper.indexOf("void both"))));
  }

  @Test
  void aFixUsesNoCallThatTheVersionLacks() throws IOException {
    String source = resource("fixes/zvals.txt").replaceAll("(?m)^\\+.*\n", "").replace("\n-", "\n");
    write("a.c", source);
    assertTrue(run("check", "--diff", "--php", "7.4").out().contains("ZEND_TRY_ASSIGN"));
    assertFalse(run("check", "--diff", "--php", "7.3").out().contains("ZEND_TRY_ASSIGN"));
  }
}
