package dev.zvlint.c;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.zvlint.c.syntax.Limits;
import dev.zvlint.ir.IrPrinter;
import dev.zvlint.ir.Unit;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecoveryTest extends FrontEndCase {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "FOO_API zval *f(zval *z)",
        "static foo_inline zval * FOO_CALL f(zval *z FOO_UNUSED)",
        "FOO_EXPORT(1) zval *f(zval *z) FOO_NONNULL(1)",
        "FOO_REGISTER(a, b)\nstatic zval *f(IN zval *z)",
        "LibExport zval *f(zval *z)",
        "zval *f(z) zval *z;"
      })
  void unknownAttributesAreIgnored(String head) {
    var function = function(head + " { return z; }");
    assertEquals("f", function.name());
    assertEquals("zval*", IrPrinter.print(function.resultType()));
    assertEquals("b0: return z", outline(function));
  }

  @Test
  void unknownTypesAndStatementMacrosAreRead() {
    assertLowers(
        "LIB_API Wand *f(Wand *w) { Pixel *p = w; LOCK(p) g(\"%\" PRIu64 \"!\"); UNLOCK; return p; }",
        "b0: p = w; LOCK(p); g(\"%PRIu64!\"); UNLOCK(); return p");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "void bad(void) { int = 3 +; }",
        "void bad(void) { goto nowhere; }",
        "void bad(void *p) { goto *p; }",
        "void bad(int a b c, 4) { g(); }",
        "void bad(void) { ZEND_ASSERT(a, g()); }",
        "void bad(void) { BEGIN_BLOCK(a); g(); } }"
      })
  void badFunctionIsNamedAndItsNeighboursAreRead(String bad) {
    Unit unit = unit("void before(void) {}\n" + bad + "\nvoid after(void) {}");
    assertEquals(List.of("before", "after"), names(unit));
    assertEquals(List.of(2), unit.skipped().stream().map(skip -> skip.span().line()).toList());
    assertFalse(unit.skipped().get(0).reason().contains("internal"));
  }

  @Test
  void unknownMacroThatHeadsAStatementIsALoop() {
    String loop =
        "b0: goto b1; b1: % = LIST_FOREACH(&a, ::b); if ? != 0 then b2 else b3; b2: g(); goto b1; b3: return";
    assertLowers("void f(int *a) { LIST_FOREACH(a, b) { g(); } }", loop);
    assertLowers("void f(int *a) { LIST_FOREACH(a, b) g(); }", loop);
    assertEmits("void f(int *a) {\n  OVER(a)\n    g();\n}", "% = OVER(&a); if % != 0 then b2");
    assertLowers("void f(int *a) {\n  OVER(a)\n  g();\n}", "b0: OVER(a); g(); return");
    assertEmits(
        "void f(int a) { WHEN(a) { g(); } else { h(); } }",
        "% = WHEN(a); if % != 0 then b1 else b2; b1: g()");
  }

  @Test
  void unknownMacrosAreReadByTheirPosition() {
    assertLowers(
        "void f(int x) { BEGIN_ONE BEGIN_TWO g(x); }",
        "b0: BEGIN_ONE(); BEGIN_TWO(); g(x); return");
    assertLowers(
        "void f(int x) { RETURN_IF_FAILED(x); g(); }", "b0: RETURN_IF_FAILED(x); g(); return");
    assertLowers(
        "void f(void *p) { lib_of(X) *a = (OF(X) *) p; g((CONST T *) a, (SUFFIX(T)) a, (PTR) &a); }",
        "b0: a = p; g(a, a, &a); return");
    assertLowers("void f(int a) { g(a CONTEXT_CC); }", "b0: g(a); return");
    assertLowers(
        "void f(int a) { g(CONTEXT_ a); COMPARE(a, <=, 2); }",
        "b0: g(a); COMPARE(a, ?, 2); return");
    assertEquals(
        List.of("HANDLER(one)", "NAME(two)", "three"),
        names(
            unit(
                "BEGIN_DECLS\nHANDLER(one) {}\nint NAME(two)(int a) {}\nOF(X) *three(void) {}\nEND_DECLS\n")));
  }

  @Test
  void rarerCppIsRead() {
    Unit unit =
        lower(
            write(
                "main.cc",
                """
   struct Base { operator bool() const { return true; } };
   struct Derived : Base { bool set() { return Base::operator bool(); } };
   template <int N> typename std::enable_if<0 < N, void>::type positive() {}
   void words(int restrict) { g(restrict, lib::MOST<int>); }
   """));
    assertEquals(List.of(), unit.skipped());
    assertEquals(
        List.of("Base::operator number", "Derived::set", "positive", "words"), names(unit));
  }

  @Test
  void sourceWhoseHeaderOpensANamespaceIsCpp() {
    write("a.h", "namespace space { inline void h() {} }");
    assertEquals(
        List.of("space::h", "f"), names(unit("#include \"a.h\"\nvoid f() { space::h(); }")));
  }

  @Test
  void aNamespaceAfterManyHeadersMakesCppOfEachIncluderAndOfNoOtherFile() {
    StringBuilder all = new StringBuilder();
    for (int i = 0; i < 30; i++) {
      write("h" + i + ".h", "typedef int type" + i + ";\n");
      all.append("#include \"h").append(i).append(".h\"\n");
    }
    write("all.h", all.toString());
    write("a.h", "namespace space { inline void h() {} }");
    String mixed = "#include \"all.h\"\n#include \"a.h\"\nvoid f() { space::h(); }\n";
    String plain = "#include \"all.h\"\nvoid g(int class) { use(class); }\n";
    CFrontEnd frontEnd = frontEnd();
    for (int round = 0; round < 2; round++) {
      Unit cpp = frontEnd.lower(write("mixed" + round + ".c", mixed), List.of(), Map.of());
      assertEquals(List.of("space::h", "f"), names(cpp));
      Unit c = frontEnd.lower(write("plain" + round + ".c", plain), List.of(), Map.of());
      assertEquals(List.of("g"), names(c));
    }
  }

  @Test
  void damagedFilesNameTheCause() {
    assertFails(
        "int a;\n<<<<<<< ours\nint b;\n=======\n>>>>>>> theirs\n", "merge conflict at line 2");
    assertFails("void f(void) {\n if (a) { g();", "truncated: the '{' at line 1");
    assertFails("void f(void) {}\n/* cut", "truncated");
    assertFails("#ifdef A\nint a;", "truncated");
    assertFails("void f(int a,", "truncated");
    assertFails("void f(void) {}\nPHP_FUNCTION(g)", "truncated");
    assertFails("void f(void) {}\nstatic vo", "truncated");
    assertFails("PHP_FUNCTION(f {\n}\n", "the '(' after PHP_FUNCTION");
    assertFails("\0\0\0\0\1\2", "binary file");
  }

  @Test
  void conflictInAHeaderIsReportedAndItsFirstSideRead() {
    write("a.h", "<<<<<<< ours\n#define N 1\n=======\n#define N 2\n>>>>>>> theirs\n");
    Unit unit = unit("#include \"a.h\"\nint f(void) { return N; }");
    assertEquals("b0: return 1", outline(unit.functions().get(0)));
    assertContains(unit.skipped().get(0).reason(), "merge conflict");
  }

  @Test
  void inputPastALimitIsRefused() {
    assertFails("int a = " + "(".repeat(5000) + "1" + ")".repeat(5000) + ";", "limit of 200");
    assertFails("int f(int a) { return " + "!".repeat(200_000) + "a; }", "nest too deeply");
    assertFails(
        "#define D(x) x x x x\nint a = " + "D(".repeat(30) + "1" + ")".repeat(30) + ";",
        "a macro at line 2");
    StringBuilder doubling = new StringBuilder("#define M0 ;\n");
    for (int i = 1; i <= 40; i++) {
      doubling.append("#define M" + i + " M" + (i - 1) + " M" + (i - 1) + "\n");
    }
    assertFails(doubling + "M40", "expands to more than the limit");
    assertFails(";".repeat(Limits.TOKENS_PER_FILE + 1), "tokens after macro expansion");
    write("empty.h", "");
    assertFails("#include \"empty.h\"\n".repeat(Limits.INCLUDES_PER_FILE + 1), "#include");
    Unit chain = unit("int f(int a) { return a" + " + a".repeat(5000) + "; } void g(void) {}");
    assertEquals(List.of("g"), names(chain));
    assertContains(chain.skipped().get(0).reason(), "limit of 600");
  }

  @Test
  void longChainOfElseIfIsNotNesting() {
    String source = "void f(int a) { " + "if (a == 1) g(); else ".repeat(3000) + "h(); }";
    assertEquals(6002, function(source).blocks().size());
  }

  @Test
  void encodingAndLineEndsDoNotChangeTheResult() throws IOException {
    String source = "// 診\nvoid f(char *p) {\n\tefree(p);\n}";
    Unit plain = unit(source);
    assertEquals(List.of("f"), names(plain));
    for (String charset : List.of("GBK", "UTF-16", "UTF-16LE")) {
      byte[] bytes = source.replace("\n", "\r\n").getBytes(Charset.forName(charset));
      assertEquals(plain, lower(Files.write(root.resolve("main.c"), bytes)));
    }
  }

  @Test
  void mangledSourceNeverCausesAnInternalError() {
    String source =
        """
        #define TWICE(x) ((x) + (x))
        typedef struct { zval v[2]; } box;
        ZEND_BEGIN_ARG_INFO(info, 0) ZEND_ARG_INFO(1, a) ZEND_END_ARG_INFO()
        PHP_FUNCTION(f) {
          box b = {.v = {0}}; zval *z;
          ZEND_HASH_FOREACH_VAL(Z_ARRVAL(b.v[0]), z) {
            switch (Z_TYPE_P(z)) { case IS_LONG: goto out; default: g((box *) z, sizeof(box)); }
          } ZEND_HASH_FOREACH_END();
          out: for (int i = 0; i < 2; i++) RETURN_LONG(z ? TWICE(i) : 'c');
        }
        """;
    CFrontEnd frontEnd = frontEnd();
    Random random = new Random(1);
    for (int round = 0; round < 400; round++) {
      int start = random.nextInt(source.length() - 8);
      String mangled = source.substring(0, start) + source.substring(start + 1 + random.nextInt(8));
      Path file = write(round % 4 == 0 ? "main.cc" : "main.c", mangled);
      Unit unit = frontEnd.lower(file, List.of(), Map.of());
      String reasons = unit.failure() + " " + unit.skipped();
      assertFalse(reasons.contains("internal error"), () -> reasons + "\n" + mangled);
      boolean silent =
          unit.functions().isEmpty() && unit.skipped().isEmpty() && unit.failure().isEmpty();
      assertFalse(silent, mangled);
    }
  }

  private void assertFails(String source, String cause) {
    assertContains(unit(source).failure().orElse("no failure"), cause);
  }
}
