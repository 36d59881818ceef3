package dev.zvlint.c;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.zvlint.ir.Unit;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PreprocessingTest extends FrontEndCase {
  @Test
  void findsHeadersBesideByPathAtTheRootAndBySuffix() {
    List<Path> expected =
        List.of(
            write("src/near.h", "static inline void near(void) {}"),
            write("lib/given.h", "static inline void given(void) {}"),
            write("top.h", "static inline void top(void) {}"),
            write("deep/er/far.h", "static inline void far(void) {}"));
    write("other/given.h", "void wrong(void) {}");
    write("a/twice.h", "void wrong(void) {}");
    write("b/twice.h", "void wrong(void) {}");
    Path main =
        write(
            "src/two words.c",
            """
            #include "near.h"
            #include <given.h>
            #include "top.h"
            #include "er/far.h"
            #include "twice.h"
            #include <absent.h>
            """);
    Unit unit = frontEnd().lower(main, List.of(root.resolve("lib")), Map.of());
    assertEquals(List.of("near", "given", "top", "far"), names(unit));
    assertEquals(expected.stream().map(Path::toString).toList(), unit.includes());
    assertEquals(expected.get(3).toString(), unit.functions().get(3).span().path());
  }

  @Test
  void phpsOwnHeadersAreNotRead() {
    write("php/Zend/zend_API.h", "#define ZVAL_COPY(a, b) internals()");
    Path main = write("main.c", "#include <Zend/zend_API.h>\nvoid f(void) { ZVAL_COPY(0, 0); }");
    Unit unit = frontEnd().lower(main, List.of(root.resolve("php")), Map.of());
    assertEquals("b0: ZVAL_COPY(0, 0); return", outline(unit.functions().get(0)));
  }

  @Test
  void includeCyclesEnd() {
    write("a.h", "#include \"b.h\"\n#include \"b.h\"\n#include \"a.h\"");
    write("b.h", "#include \"a.h\"\n#include \"./a.h\"");
    write("once.h", "#pragma once\nstatic void once(void) {}");
    assertEquals(
        List.of("once", "f"),
        names(unit("#include \"a.h\"\n#include \"once.h\"\n#include \"once.h\"\nvoid f(void) {}")));
  }

  @Test
  void fileMayIncludeItselfAsATemplate() {
    String source =
        "#ifndef NAME\n#define NAME one\n#include \"main.c\"\n#else\nvoid NAME(void) {}\n#endif";
    assertEquals(List.of("one"), names(unit(source)));
  }

  @Test
  void buildSwitchesCountAsSetUntilThereIsAConfigHeader() {
    write("config.m4", "AC_DEFINE([HAVE_A], 1)\ndnl AC_DEFINE(HAVE_B)\nAC_DEFINE(X_DEBUG, 1)");
    write("config9.m4", "AC_CHECK_FUNCS([c d])\nAC_DEFINE(WITH_E, [1], [text])");
    StringBuilder source =
        new StringBuilder("#ifdef HAVE_CONFIG_H\n#include \"config.h\"\n#endif\n");
    for (String name : List.of("HAVE_A", "HAVE_B", "X_DEBUG", "HAVE_D", "WITH_E")) {
      source
          .append("#if ")
          .append(name)
          .append("\nvoid f_")
          .append(name)
          .append("(void) {}\n#endif\n");
    }
    assertEquals(List.of("f_HAVE_A", "f_HAVE_D", "f_WITH_E"), names(unit(source.toString())));
    write("config.h", "#define HAVE_B 1");
    assertEquals(List.of("f_HAVE_B"), names(unit(source.toString())));
  }

  @Test
  void unreadLibraryIsTakenAsItsNewestUnlessDefined() {
    Path main =
        write(
            "main.c", "#if LIB_VERSION >= 7\nvoid now(void) {}\n#else\nvoid then(void) {}\n#endif");
    assertEquals(List.of("now"), names(lower(main)));
    assertEquals(
        List.of("then"), names(frontEnd().lower(main, List.of(), Map.of("LIB_VERSION", "6"))));
  }

  @Test
  void listsTheCodeThatIfLeavesOut() {
    Unit unit =
        unit(
            """
            #if PHP_MAJOR_VERSION < 7
            int a;
            #ifdef X
            #endif
            #elif 1
            int b;
            #else
            int c;
            #endif
            """);
    assertEquals(
        List.of("2-4 #if PHP_MAJOR_VERSION < 7", "8-8 #else of #if PHP_MAJOR_VERSION < 7"),
        unit.inactive().stream()
            .map(code -> code.span().line() + "-" + code.span().endLine() + " " + code.condition())
            .toList());
  }

  @Test
  void headerIsReadOnItsOwn() {
    assertEquals(
        List.of("f"), names(lower(write("only.h", "static inline int f(void) { return 1; }"))));
  }

  @Test
  void threadsShareOneFrontEnd() {
    write("shared.h", "#define DONE RETURN_TRUE\nstatic inline void h(void) {}");
    Path main = write("main.c", "#include \"shared.h\"\nPHP_FUNCTION(f) { DONE; }");
    Unit alone = lower(main);
    assertEquals(List.of("h", "zif_f"), names(alone));
    CFrontEnd shared = frontEnd();
    IntStream.range(0, 32)
        .parallel()
        .forEach(i -> assertEquals(alone, shared.lower(main, List.of(), Map.of())));
  }
}
