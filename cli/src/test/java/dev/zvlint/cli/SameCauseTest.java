package dev.zvlint.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A macro that returns early makes each function that uses it leak. */
class SameCauseTest extends Sandbox {
  private static final String MACRO =
      "#define NEED_ARGS() if (ZEND_NUM_ARGS() == 0) { RETURN_FALSE; }\n";

  @Test
  void theFirstIsShownAndListsTheOthers() throws IOException {
    write("a.c", MACRO + user("a", "") + user("b", ""));
    assertEquals(List.of("a.c:3 warning leak"), findings());
    assertEquals(List.of("a.c:3 warning leak"), findings("--confirmed-only"));
    String text = run("check").out();
    assertTrue(text.contains("= same cause: a.c:8:20, in zif_b\n"), text);
  }

  @Test
  void anIgnoreCommentSilencesOnlyItsOwnPlace() throws IOException {
    write("a.c", MACRO + user("a", "// zvlint: ignore[leak]") + user("b", ""));
    assertEquals(List.of("a.c:8 warning leak"), findings());
  }

  @Test
  void eachPlaceHasItsOwnBaselineEntry() throws IOException {
    write("a.c", MACRO + user("a", "") + user("b", ""));
    assertEquals(0, run("baseline").exit());
    write("a.c", MACRO + user("a", "") + user("b", "") + user("c", ""));
    assertEquals(List.of("a.c:13 warning leak"), findings());
  }

  /** Five lines, with the leak on the second. */
  private static String user(String name, String comment) {
    return """
        PHP_FUNCTION(%s) {
          zend_string *s = zend_string_init("a", 1, 0); %s
          NEED_ARGS();
          RETURN_STR(s);
        }
        """
        .formatted(name, comment);
  }
}
