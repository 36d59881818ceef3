package dev.zvlint.project;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.zvlint.ir.Function;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Unit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run reads, and explores again, no more than it must. */
class ReadingsTest {
  @TempDir Path root;
  private final List<Path> sources = new ArrayList<>();
  private final List<Path> headers = new ArrayList<>();
  private final AtomicInteger explored = new AtomicInteger();
  private Optional<Path> cache = Optional.empty();

  private Path write(String name, String text) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    sources.add(Files.writeString(file, text));
    return file;
  }

  private Readings read(List<Path> reported, Breadth breadth) {
    Request request =
        new Request(
            root,
            sources,
            headers,
            reported,
            PhpVersion.DEFAULT,
            Request.Flags.NONE,
            Map.of(),
            List.of(),
            1,
            cache);
    return new Readings(
        request,
        breadth,
        (phase, done, total) -> explored.addAndGet(phase == Progress.Phase.ANALYSING ? 1 : 0));
  }

  private static List<String> hazards(Analysis analysis) {
    return analysis.hazards().stream()
        .map(hazard -> hazard.witness().function().name() + " " + hazard.confidence())
        .toList();
  }

  @Test
  void oneFileReadsNeitherTestsNorTheRestOfALibrary() throws IOException {
    Path own = write("a.c", "PHP_FUNCTION(a) { efree(make()); }\n");
    write("deps/make.c", "char *make(void) { return malloc(1); }\n");
    write("deps/other.c", "static char *make(void) { return 0; }\nint other(void) { return 1; }\n");
    write("unit_tests/t.c", "void t(void) { char *p = make(); free(p); free(p); }\n");
    Breadth breadth = new Breadth(List.of(), false, List.of(root.resolve("deps")));

    Readings one = read(List.of(own), breadth);
    assertEquals(List.of("zif_a HIGH"), hazards(one.analyse(List.of(own), hazard -> true)));
    assertEquals(2, one.first().work().filesParsed());
    Analysis whole = read(sources, breadth).analyse(sources, hazard -> true);
    assertEquals(List.of("zif_a HIGH", "t LOW"), hazards(whole));
    assertEquals(2, whole.analysed());
  }

  @Test
  void aNamesakeInATestDoesNotDrawTheTestIn() throws IOException {
    Path own =
        write(
            "a.cc",
            """
            struct Pipe { int flush(); };
            int start() { return 0; }
            PHP_FUNCTION(a) { Pipe pipe; pipe.flush(); start(); close(0); }
            """);
    write("tests/own.cc", "int start() { return 1; }\n");
    write("tests/qualified.cc", "int Mock::flush() { return 1; }\n");
    write("tests/member.cc", "struct Mock {\n  int close() { return 1; }\n};\n");
    write("tests/spaced.cc", "namespace mock {\nint close(int fd) { return helper(); }\n}\n");
    write("tests/helper.cc", "int helper() { return 1; }\n");

    Session first = read(List.of(own), Breadth.AS_REQUESTED).first();
    assertEquals(List.of(own.toString()), first.units().stream().map(Unit::path).toList());
    // Only lowering shows that the namespace's function is not the one that is called.
    assertEquals(2, first.work().filesParsed());
  }

  @Test
  void aLibrarysTemplateIsLoweredOnlyForItsUses() throws IOException {
    Path own =
        write(
            "a.cc",
            """
            #include "deps/box.h"
            PHP_FUNCTION(a) { char *p = (char *) malloc(1); drop(p); free(p); }
            """);
    Path header =
        write(
            "deps/box.h",
            """
            template <class T> void drop(T *p) { free(p); }
            template <class T> struct Box { T *p; void clear() { drop(p); } };
            inline void plain() {}
            """);
    sources.remove(header);
    headers.add(header);
    cache = Optional.of(root.resolve("cache"));

    Readings bundled =
        read(List.of(own), new Breadth(List.of(), false, List.of(header.getParent())));
    assertEquals(Set.of("plain", "zif_a", "drop<char>"), functions(bundled));
    assertEquals(List.of("zif_a HIGH"), hazards(bundled.analyse(List.of(own), hazard -> true)));
    assertEquals(
        Set.of("plain", "zif_a", "drop<char>", "drop", "Box::clear"),
        functions(read(List.of(own), Breadth.AS_REQUESTED)));
  }

  private static Set<String> functions(Readings readings) {
    return readings.first().program().functions().stream().map(Function::name).collect(toSet());
  }

  @Test
  void anotherConfigurationRedoesOnlyWhatDiffers() throws IOException {
    write(
        "a.c",
        "PHP_FUNCTION(a) {\n#ifdef ZTS\nestrdup(\"a\");\n#endif\n}\nPHP_FUNCTION(same) { }\n");
    write("b.c", "PHP_FUNCTION(b) { }\n");

    Readings readings = read(sources, new Breadth(List.of(), true, List.of()));
    Analysis analysis = readings.analyse(sources, hazard -> true);
    assertEquals(List.of("zif_a HIGH"), hazards(analysis));
    assertEquals(3 + 1, explored.get());
    assertEquals(2 + 1, readings.sessionOf(analysis.hazards().get(0)).work().filesParsed());
  }
}
