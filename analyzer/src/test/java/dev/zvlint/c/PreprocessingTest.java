package dev.zvlint.c;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.zvlint.ir.Function;
import dev.zvlint.ir.IrPrinter;
import dev.zvlint.ir.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
  void buildSwitchesAreTheSameAfterConfigure() {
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
    write(
        "config.h", "/* config.h.  Generated from config.h.in by configure.  */\n#define HAVE_B 1");
    assertEquals(
        List.of("f_HAVE_A", "f_HAVE_D", "f_WITH_E"),
        names(unit("#include \"config.h\"\n" + source)));
    write("config.h", "/* Written by hand. */\n#define HAVE_B 1");
    assertContains(names(unit("#include \"config.h\"\n" + source)).toString(), "f_HAVE_B");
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
  void ofTwoNamesakesTheOneOnTheBuildsSearchPathIsRead() {
    write("config.m4", "PHP_ADD_INCLUDE([$ext_srcdir/vendor/stb])\n");
    write("vendor/other/image.h", "void wrong(void) {}");
    write("vendor/stb/image.h", "void right(void) {}");
    assertEquals(List.of("right"), names(unit("#include <image.h>\n")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
   `#define A(x, ...) g(x, ## __VA_ARGS__)`       | A(1); A(1, 2)   | g(1); g(1, 2)
   `#define A(x...) g(0 __VA_OPT__(,) x)`         | A(); A(1, 2)    | g(0); g(0, 1, 2)
   `#define A(x, y) g(x ## y, #y)`                | A(1, 2); A(, 3) | g(12, "2"); g(3, "3")
   `#define g(x) g(x + 1)`                        | g(g(1))         | % = g(2); g((% + 1))
   `#define A(f) f(A)`                            | A(g)            | g(::A)
   `#define\u00a0A(x)\u00a0g(x)`                   | A(1)            | g(1)
   """)
  void macrosExpandAsCompilersExpandThem(String definition, String use, String expected) {
    assertLowers(definition + "\nvoid f(void) { " + use + "; }", "b0: " + expected + "; return");
  }

  @Test
  void includeInsideAFunctionOrATableIsSpliced() {
    write("rows.inc", "1, 2,\n");
    write("steps.inc", "g();\n");
    assertLowers(
        "void f(void) { int a[] = {\n#include \"rows.inc\"\n};\n#include \"steps.inc\"\n}",
        "b0: a = {0}; (&a)[0] = 1; (&a)[1] = 2; g(); return");
  }

  @Test
  void headerIsLoweredOnceForEachMeaningOfWhatItConsults() {
    write("shared.h", "static inline item *h(void) { return SIZE; }");
    CFrontEnd shared = frontEnd();
    List<Function> readings = new ArrayList<>();
    for (String before :
        List.of("", "#define OTHER 1\nint other;", "#define SIZE 2", "typedef char item;")) {
      Path file = write("file" + readings.size() + ".c", before + "\n#include \"shared.h\"\n");
      readings.add(shared.lower(file, List.of(), Map.of()).functions().get(0));
    }
    assertSame(readings.get(0), readings.get(1));
    assertEquals("b0: return 2", outline(readings.get(2)));
    assertEquals("CHAR*", IrPrinter.print(readings.get(3).resultType()));
  }

  @Test
  void filesThatOpenAlikeShareOnePreambleAndReadAsTheyWouldAlone() {
    StringBuilder common = new StringBuilder();
    for (int i = 0; i < 30; i++) {
      write("h" + i + ".h", "#pragma once\n#define N" + i + " " + i + "\ntypedef char t" + i + ";");
      common.append("#include \"h").append(i).append(".h\"\n");
    }
    write("common.h", common.toString());
    String rest = "#include \"common.h\"\n#include \"h7.h\"\nt3 *f(void) { return N29; }";
    CFrontEnd shared = frontEnd();
    Unit first = shared.lower(write("a.c", rest), List.of(), Map.of());
    Unit second = shared.lower(write("b.c", rest), List.of(), Map.of());
    Unit apart = shared.lower(write("c.c", "#define OWN\n" + rest), List.of(), Map.of());
    assertSame(first.parts().get(0), second.parts().get(0));
    assertEquals(31, second.parts().get(0).includes().size());
    assertEquals(apart.includes(), second.includes());
    assertEquals("b0: return 29", outline(second.functions().get(0)));
    assertEquals("CHAR*", IrPrinter.print(second.functions().get(0).resultType()));
  }

  @Test
  void largeCppHeaderSwallowsNeitherTheFileNorItsConditions() {
    String part =
        """
        namespace lib { _Pragma("GCC push_options")
        #ifdef OTHER_CPU
        inline void other() {}
        #endif
        template <class T> struct BoxN { T get() const noexcept { return T(); } };
        }
        """;
    StringBuilder header = new StringBuilder();
    for (int i = 0; i < 500; i++) {
      header.append(part.replace("BoxN", "Box" + i));
    }
    write("large.h", header.toString());
    Path main = write("main.cpp", "#include \"large.h\"\n#if 0\nx\n#endif\nPHP_FUNCTION(f) {}\n");
    Unit unit = lower(main);
    assertEquals(List.of(), unit.skipped());
    assertEquals(501, unit.functions().size());
    assertEquals("zif_f", unit.functions().get(500).name());
    List<String> own =
        unit.inactive().stream()
            .filter(code -> code.span().path().equals(main.toString()))
            .map(code -> code.span().line() + "-" + code.span().endLine())
            .toList();
    assertEquals(List.of("3-3"), own);
    assertEquals(501, unit.inactive().size());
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
