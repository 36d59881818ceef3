package dev.zvlint.cli.names;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.zvlint.cli.Sandbox;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Findings name what the author wrote. Every macro here marks its own names with "_own". */
class WrittenNamesTest extends Sandbox {
  private static final String MACROS =
      """
      #define NEW zend_string_init("a", 1, 0)
      #define DROP(z) do { zend_string *_own = (z); zend_string_release(_own); } while (0)
      #define GREET() do { zend_string *_own = NEW; php_printf("%s", ZSTR_VAL(_own)); } while (0)
      #define CHECK(v) do { char *_own = (v); if (!_own) php_printf("no"); } while (0)
      #define DROP_AT(a, n) do { int _own = (n) / 2; efree(a[_own]); efree(a[_own]); } while (0)
      #define DECLARE_NAME zend_string *name = NEW
      #define SCRATCH() do { char *p = estrdup("a"); } while (0)
      #define DEMO_G(v) (demo_globals.v)
      ZEND_BEGIN_MODULE_GLOBALS(demo)
        char *last;
      ZEND_END_MODULE_GLOBALS(demo)
      ZEND_DECLARE_MODULE_GLOBALS(demo)
      static void drop(zend_string *text) { DROP(text); }
      """;

  @Test
  void aMacrosCopyOfAVariableGoesByThatVariable() throws IOException {
    JsonNode finding = only("zend_string *s = NEW;\nDROP(s);\nDROP(s);");
    assertEquals("`s` is released twice", finding.get("message").asText());
    assertEquals("`s` is released here", finding.at("/trace/1/message").asText());
  }

  @Test
  void soItDoesInACallee() throws IOException {
    List<String> labels =
        only("zend_string *s = NEW;\ndrop(s);\ndrop(s);").get("trace").findValuesAsText("message");
    assertTrue(labels.contains("`text` is released here"), labels.toString());
  }

  @Test
  void aValueThatOnlyAMacroNamesGoesByTheMacro() throws IOException {
    JsonNode finding = only("/* _own */ php_printf(\"_own\");\n#define LATER _own\nGREET();");
    assertEquals("the string from `GREET` is never released", finding.get("message").asText());
    assertEquals("`GREET` has to give it up on this path", finding.get("help").asText());
  }

  @Test
  void anArgumentThatAMacroKeepsGoesByItsCall() throws IOException {
    assertEquals(
        "the block from `estrdup` is never freed",
        only("CHECK(estrdup(\"a\"));").get("message").asText());
  }

  @Test
  void aMacrosIndexIsLeftOut() throws IOException {
    assertEquals(
        "`rows[...]` is freed twice",
        only("char *rows[2];\nrows[1] = estrdup(\"a\");\nDROP_AT(rows, 2);")
            .get("message")
            .asText());
  }

  @Test
  void aVariableThatAMacroDeclaresForTheAuthorKeepsItsName() throws IOException {
    assertEquals(
        "string `name` leaks: it is not released on this path",
        only("DECLARE_NAME;\nphp_printf(\"%s\", ZSTR_VAL(name));").get("message").asText());
  }

  @Test
  void aMacrosVariableIsNotTakenForTheAuthorsOfTheSameName() throws IOException {
    assertEquals(
        "the block from `SCRATCH` is never freed",
        only("char *p = estrdup(\"b\");\nSCRATCH();\nefree(p);").get("message").asText());
  }

  @Test
  void aModuleGlobalGoesByItsAccessor() throws IOException {
    assertEquals(
        "`DEMO_G(last)` is released twice",
        only("efree(DEMO_G(last));\nefree(DEMO_G(last));").get("message").asText());
  }

  @Test
  void everyValueThatOneReturnLosesIsNamed() throws IOException {
    String body =
        """
        char *x = estrdup("a");
        char *y = estrdup("b");
        if (ZEND_NUM_ARGS()) return;
        efree(x);
        efree(y);
        """;
    assertEquals(
        "block `x` leaks: it is not freed on this path, nor is `y`",
        only(body).get("message").asText());
  }

  private JsonNode only(String body) throws IOException {
    write("a.c", MACROS + "PHP_FUNCTION(demo)\n{\n" + body + "\n}\n");
    String json = run("check", "--format", "json", "--confidence", "low").out();
    assertFalse(json.contains("_own"), json);
    JsonNode findings = new ObjectMapper().readTree(json).get("findings");
    assertEquals(1, findings.size(), json);
    return findings.get(0);
  }
}
