package dev.zvlint.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Verdict;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Span;
import dev.zvlint.project.Session.Work;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every run here is compared with one that has no cache. */
class CachedSessionTest {
  private static final String CALLEE =
      """
      #include "settings.h"
      zend_string *make_name(void)
      {
      \treturn zend_string_init("name", 4, 0);
      }
      void use_name(zend_string *name)
      {
      #ifdef HAVE_RELEASE
      \tzend_string_release(name);
      #endif
      \tFINISH(name);
      }
      """;

  private static final String CALLER =
      """
      zend_string *make_name(void);
      PHP_FUNCTION(caller)
      {
      \tzend_string *name = make_name();
      \tuse_name(name);
      }
      PHP_FUNCTION(bystander)
      {
      \tRETURN_TRUE;
      }
      """;

  private static final String CLOSED_HELPER =
      """
      static size_t drop(zend_string *name, int measure)
      {
      \tzend_string_release(name);
      \treturn measure ? ZSTR_LEN(name) : 0;
      }
      PHP_FUNCTION(caller)
      {
      \tzend_string *name = zend_string_init("name", 4, 0);
      \tzend_string *held = zend_string_copy(name);
      \tdrop(held, 0);
      \tzend_string_release(name);
      }
      """;

  private static final Work NONE = new Work(0, 0, 0);
  private static final List<String> LEAK = List.of("LOST caller.c:4");

  @TempDir Path scratch;
  private Path root;
  private Path cache;
  private PhpVersion php = PhpVersion.DEFAULT;
  private Request.Flags flags = Request.Flags.NONE;
  private List<Request.ModelText> models = List.of();
  private Work work;
  private List<Verdict> verdicts = List.of();

  @BeforeEach
  void fillTheCache() throws IOException {
    root = scratch.resolve("project");
    cache = scratch.resolve("cache");
    write("src/callee.c", CALLEE);
    write("caller.c", CALLER);
    write("include/settings.h", "#define FINISH(s)\n");
    assertEquals(LEAK, check());
    assertEquals(new Work(2, 4, 1), work);
  }

  @Test
  void aSecondRunDoesNothingAgain() throws IOException {
    assertEquals(LEAK, check());
    assertEquals(NONE, work);
  }

  @Test
  void editingACalleeInAnotherFileChangesTheCallersFinding() throws IOException {
    write("src/callee.c", CALLEE.replace("FINISH", "zend_string_release"));
    assertEquals(List.of(), check());
    assertEquals(new Work(1, 2, 0), work);
    write("src/callee.c", CALLEE.replace("FINISH(name);", "zend_string_release(name);".repeat(2)));
    assertNotEquals(List.of(), check());
    write("src/callee.c", CALLEE);
    assertEquals(LEAK, check());
  }

  @Test
  void aHelpersHazardFollowsItsCallersThoughItIsNotExploredAgain() throws IOException {
    write("caller.c", CLOSED_HELPER);
    assertEquals(List.of("dormant USED_AFTER_RELEASE caller.c:4"), check());
    write("caller.c", CLOSED_HELPER.replace("held, 0)", "held, 1)"));
    assertEquals(List.of("dormant USED_AFTER_RELEASE caller.c:4"), check());
    write(
        "caller.c",
        CLOSED_HELPER
            .replace("held, 0)", "held, 1)")
            .replace("zend_string_copy(name)", "zend_string_dup(name, 0)"));
    assertEquals(List.of("USED_AFTER_RELEASE caller.c:4"), check());
    assertEquals(1, work.functionsExplored());
  }

  @Test
  void aHelperIsJudgedForAnyCallerOnceOneIsOutOfSight() throws IOException {
    write("caller.c", CLOSED_HELPER);
    assertEquals(List.of("dormant USED_AFTER_RELEASE caller.c:4"), check());
    write("caller.c", CLOSED_HELPER + "void *hook(void) { return drop; }\n");
    assertEquals(List.of("USED_AFTER_RELEASE caller.c:4"), check());
    write("caller.c", CLOSED_HELPER);
    models = List.of(new Request.ModelText("zvlint.toml", 1, "drop(s) = release(s)"));
    assertEquals(List.of("USED_AFTER_RELEASE caller.c:4"), check());
  }

  @Test
  void aHelperIsJudgedForAnyCallerInAFileThatIsNotReadInFull() throws IOException {
    write("caller.c", CLOSED_HELPER + "void broken(zend_string *s) { drop(s, 1) ] ; }\n");
    for (int run = 0; run < 2; run++) {
      Analysis analysis =
          new Session(request(Optional.of(cache)), Progress.SILENT).analyse(files(root, ".c"));
      assertEquals(1, analysis.skipped().size());
      assertEquals(List.of(false), analysis.hazards().stream().map(Hazard::dormant).toList());
    }
  }

  @Test
  void movedLinesCostOnlyTheParse() throws IOException {
    write("src/callee.c", "\n\n" + CALLEE);
    write("caller.c", "/* A comment. */\n" + CALLER);
    assertEquals(List.of("LOST caller.c:5"), check());
    assertEquals(new Work(2, 0, 0), work);
  }

  @Test
  void aCallerFollowsAnEditThatKeepsTheCalleesSummary() throws IOException {
    write("src/callee.c", CALLEE.replace("\treturn", "\tint unused = 1;\n\treturn"));
    assertEquals(LEAK, check());
    assertEquals(new Work(1, 1, 1), work);
  }

  @Test
  void aHeadersContentCounts() throws IOException {
    write("include/settings.h", "#define FINISH(s) zend_string_release(s)\n");
    assertEquals(List.of(), check());
    assertEquals(1, work.filesParsed());
  }

  @Test
  void soDoesWhichHeaderAnIncludeFinds() throws IOException {
    write("src/settings.h", "#define FINISH(s) zend_string_release(s)\n");
    assertEquals(List.of(), check());
    Files.delete(root.resolve("src/settings.h"));
    assertEquals(LEAK, check());
    // With two candidates of that name, neither is taken.
    write("other/settings.h", "");
    check();
    assertEquals(1, work.filesParsed());
  }

  @Test
  void configM4Counts() throws IOException {
    write("config.m4", "AC_DEFINE(HAVE_RELEASE, 1)\n");
    assertEquals(List.of(), check());
    write("config.m4", "");
    assertEquals(LEAK, check());
  }

  @Test
  void flagsAndTheVersionOfPhpCount() throws IOException {
    php = new PhpVersion(7, 4);
    check();
    assertEquals(new Work(2, 4, 1), work);
    flags = new Request.Flags(List.of(), Map.of("HAVE_RELEASE", "1"));
    assertEquals(List.of(), check());
    write("vendor/settings.h", "#define FINISH(s) zend_string_release(s)\n");
    flags = new Request.Flags(List.of(root.resolve("vendor")), Map.of());
    assertEquals(List.of(), check());
  }

  @Test
  void theUsersModelCounts() throws IOException {
    models = List.of(new Request.ModelText("test", 1, "use_name(s) = zend_string_release(s)\n"));
    assertEquals(List.of(), check());
    assertEquals(0, work.filesParsed());
  }

  @Test
  void aDestructorInAnotherFileChangesWhatAFieldOwns() throws IOException {
    String box = "struct box { zend_string *name; };\n";
    write(
        "fill.c",
        box
            + """
            PHP_FUNCTION(fill)
            {
            \tstruct box *box = current_box();
            \tzend_string *name;
            \tif (zend_parse_parameters(ZEND_NUM_ARGS(), "S", &name) == SUCCESS) {
            \t\tbox->name = name;
            \t}
            }
            """);
    assertEquals(LEAK, check());
    write("drop.c", box + "void drop(struct box *b) { zend_string_release(b->name); efree(b); }\n");
    assertEquals(List.of("LOST caller.c:4", "BORROWED_STORED fill.c:7"), check());
  }

  @Test
  void aNewCallerChangesAVerdict() throws IOException {
    write(
        "caller.c",
        "void dial(long tries) { char *host = estrdup(\"h\"); if (tries <= 7) efree(host); }\n");
    check();
    assertEquals(List.of(false), confirmed());
    write(
        "entry.c",
        """
        PHP_FUNCTION(entry)
        {
        \tzend_long tries;
        \tif (zend_parse_parameters(ZEND_NUM_ARGS(), "l", &tries) == SUCCESS) dial(tries);
        }
        """);
    check();
    assertEquals(List.of(true), confirmed());
    check();
    assertEquals(NONE, work);
  }

  @Test
  void soDoesANewInstallerOfFreeObj() throws IOException {
    write(
        "caller.c",
        """
        typedef struct { zend_string *name; zend_object std; } thing;
        #define THING(o) ((thing *) ((char *) (o) - XtOffsetOf(thing, std)))
        void destroy(zend_object *o) { thing *t = THING(o); zend_string_release(t->name); }
        PHP_METHOD(Thing, rename)
        {
        \tzend_string *name;
        \tif (zend_parse_parameters(ZEND_NUM_ARGS(), "S", &name) == SUCCESS) {
        \t\tTHING(Z_OBJ_P(getThis()))->name = name;
        \t}
        }
        """);
    check();
    List<Boolean> before = confirmed();
    write(
        "setup.c",
        """
        void destroy(zend_object *o);
        void setup(zend_object_handlers *handlers) { handlers->free_obj = destroy; }
        """);
    check();
    assertEquals(List.of(false, true), List.of(before.contains(true), confirmed().contains(true)));
  }

  private List<Boolean> confirmed() {
    return verdicts.stream().map(Verdict.Confirmed.class::isInstance).toList();
  }

  @Test
  void aCopyOfTheProjectElsewhereUsesTheSameEntries() throws IOException {
    root = Files.move(root, scratch.resolve("staged"));
    assertEquals(LEAK, check());
    assertEquals(NONE, work);
  }

  @Test
  void unlessItIncludesSomethingOutsideItself() throws IOException {
    write("include/settings.h", "#include \"../../outside.h\"\n");
    write("../outside.h", "#define FINISH(s)\n");
    assertEquals(LEAK, check());
    root = Files.move(root, Files.createDirectory(scratch.resolve("deeper")).resolve("project"));
    write("../outside.h", "#define FINISH(s) zend_string_release(s)\n");
    assertEquals(List.of(), check());
  }

  @Test
  void eachDamagedEntryIsMadeAgain() throws IOException {
    List<Path> entries = files(cache, ".zvc");
    assertFalse(entries.isEmpty());
    for (Path entry : entries) {
      byte[] whole = Files.readAllBytes(entry);
      Files.write(entry, Arrays.copyOf(whole, whole.length / 2));
      assertEquals(LEAK, check());
      assertEquals(whole.length, Files.size(entry));
    }
    check();
    assertEquals(NONE, work);
  }

  @Test
  void aFolderThatCannotBeMadeIsNoError() throws IOException {
    cache = Files.writeString(scratch.resolve("a file"), "kept").resolve("cache");
    assertEquals(LEAK, check());
    assertEquals("kept", Files.readString(scratch.resolve("a file")));
  }

  @Test
  void findingTheIncludersOfAHeaderParsesNothingTwice() throws IOException {
    Session session = new Session(request(Optional.empty()), Progress.SILENT);
    List<Path> includers = session.includers(List.of(root.resolve("include/settings.h")));
    assertEquals(List.of(root.resolve("src/callee.c")), includers);
    assertEquals(2, session.analyse(includers).analysed());
    assertEquals(2, session.work().filesParsed());
  }

  /** Gives each hazard as "KIND file:line". */
  private List<String> check() throws IOException {
    List<Path> sources = files(root, ".c");
    Session cached = new Session(request(Optional.of(cache)), Progress.SILENT);
    Session plain = new Session(request(Optional.empty()), Progress.SILENT);
    Analysis analysis = cached.analyse(sources);
    Analysis expected = plain.analyse(sources);
    assertEquals(List.of(), expected.skipped());
    assertEquals(expected.program().units(), analysis.program().units());
    assertEquals(expected.hazards(), analysis.hazards());
    verdicts = cached.verdicts(analysis.hazards());
    assertEquals(plain.verdicts(expected.hazards()), verdicts);
    work = cached.work();
    List<String> found = new ArrayList<>();
    for (Hazard hazard : analysis.hazards()) {
      Span span = hazard.site().span();
      found.add(
          (hazard.dormant() ? "dormant " : "")
              + hazard.kind()
              + " "
              + Path.of(span.path()).getFileName()
              + ":"
              + span.line());
    }
    return found;
  }

  private Request request(Optional<Path> folder) throws IOException {
    List<Path> sources = files(root, ".c");
    return new Request(
        root, sources, files(root, ".h"), sources, php, flags, Map.of(), models, 2, folder);
  }

  private void write(String name, String text) throws IOException {
    Path file = root.resolve(name).normalize();
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  private static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }
}
