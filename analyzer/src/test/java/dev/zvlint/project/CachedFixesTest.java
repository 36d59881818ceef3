package dev.zvlint.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.zvlint.event.Fix;
import dev.zvlint.ir.PhpVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every search here is compared with one that has no cache. */
class CachedFixesTest {
  private static final String HELPER =
      """
      #include "settings.h"
      int bystander(void)
      {
      \treturn 1;
      }
      int greet(int loud)
      {
      \tzend_string *text = zend_string_init("hi", 2, 0);
      \tif (loud) {
      \t\treturn 0;
      \t}
      \tzend_string_release(text);
      \treturn 1;
      }
      """;

  private static final String SURPLUS =
      """
      void show(zend_string *text)
      {
      \tzend_string_release(text);
      \tzend_string_release(text);
      }
      """;

  private static final String CALLER =
      """
      PHP_FUNCTION(caller)
      {
      \tRETURN_LONG(greet(ZEND_NUM_ARGS()));
      }
      """;

  private static final List<String> RELEASE = List.of("10 \t\tzend_string_release(text);");

  @TempDir Path root;
  @TempDir Path cache;
  private int sought;

  @BeforeEach
  void fillTheCache() throws IOException {
    write("helper.c", HELPER);
    write("caller.c", CALLER);
    write("settings.h", "");
    assertEquals(RELEASE, fixes());
    assertEquals(1, sought);
  }

  @Test
  void aSecondRunSeeksNothing() {
    assertEquals(RELEASE, fixes());
    assertEquals(0, sought);
  }

  @Test
  void aFixMovesWithItsFunction() throws IOException {
    write("helper.c", HELPER.replaceFirst("\treturn 1;", "\tint one = 1;\n\treturn one;"));
    assertEquals(List.of("11 \t\tzend_string_release(text);"), fixes());
    assertEquals(0, sought);
  }

  @Test
  void aChangeOfLayoutAloneChangesTheFix() throws IOException {
    write("helper.c", HELPER.replace('\t', ' '));
    assertEquals(List.of("10   zend_string_release(text);"), fixes());
  }

  @Test
  void aMacroThatOnlyAnEditWouldUseIsAnInput() throws IOException {
    write("settings.h", "#define UNUSED 1\n");
    fixes();
    assertEquals(1, sought);
    write("helper.c", HELPER + "#define ALSO_UNUSED 1\n");
    fixes();
    assertEquals(1, sought);
  }

  @Test
  void aCallerThatTheFixChangesThingsForIsAnInput() throws IOException {
    write("helper.c", SURPLUS);
    String caller = CALLER.replace("RETURN_LONG(greet(ZEND_NUM_ARGS()))", "show(%s)");
    write("caller.c", caller.formatted("zend_string_init(\"a\", 1, 0)"));
    List<String> before = fixes();
    assertEquals(before, fixes());
    assertEquals(0, sought);
    write("caller.c", caller.formatted("zend_string_copy(zend_string_init(\"a\", 1, 0))"));
    assertNotEquals(before, fixes());
  }

  /** Gives each edit as its line and what it adds. */
  private List<String> fixes() {
    List<Optional<Fix>> expected = search(Optional.empty());
    assertEquals(expected, search(Optional.of(cache)));
    List<String> edits = new ArrayList<>();
    for (Optional<Fix> fix : expected) {
      for (Fix.Edit edit : fix.map(Fix::edits).orElse(List.of())) {
        edits.add(edit.line() + " " + String.join("\n", edit.added()));
      }
    }
    return edits;
  }

  private List<Optional<Fix>> search(Optional<Path> folder) {
    List<Path> sources = List.of(root.resolve("caller.c"), root.resolve("helper.c"));
    Request request =
        new Request(
            root,
            sources,
            List.of(root.resolve("settings.h")),
            sources,
            PhpVersion.DEFAULT,
            Request.Flags.NONE,
            Map.of(),
            List.of(),
            2,
            folder);
    Readings readings = new Readings(request, Breadth.AS_REQUESTED, Progress.SILENT);
    Fixes fixes = new Fixes(readings);
    List<Optional<Fix>> found =
        fixes.offered(readings.analyse(sources, hazard -> true).hazards(), 5_000);
    sought = fixes.sought();
    return found;
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(root.resolve(name), text);
  }
}
