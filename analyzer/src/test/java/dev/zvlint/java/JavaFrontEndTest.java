package dev.zvlint.java;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.c.CFrontEnd;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.IrPrinter;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Unit;
import dev.zvlint.java.facts.HashLoops;
import dev.zvlint.model.Model;
import dev.zvlint.runtime.TextApi;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.Zend5;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaFrontEndTest {
  private static final String IMPORTS =
      "import static dev.zvlint.runtime.Zend.*; import dev.zvlint.runtime.*;\n";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Unit unit(PhpVersion php, String members) throws IOException {
    return JavaFrontEnd.lower(
            List.of(write("A.java", IMPORTS + "class A {\n" + members + "\n}")), php)
        .get(0);
  }

  private Unit unit(String members) throws IOException {
    return unit(PhpVersion.DEFAULT, members);
  }

  /** The first function on one line, with every temporary as %. */
  private static String ir(Unit unit) {
    assertEquals(List.of(), unit.skipped());
    return IrPrinter.print(unit.functions().get(0))
        .replaceAll("%\\d+", "%")
        .replaceAll("\\s+", " ")
        .trim();
  }

  private String failure(String text) throws IOException {
    return JavaFrontEnd.lower(List.of(write("A.java", IMPORTS + text)), PhpVersion.DEFAULT)
        .get(0)
        .failure()
        .orElseThrow();
  }

  @Test
  void makesTheSameCallsAsC() throws IOException {
    String c =
        """
        void f(HashTable *table, zval *given) {
          zval copy;
          ZVAL_DEREF(given);
          ZVAL_COPY(&copy, given);
          if (Z_TYPE_P(given) == IS_STRING && !EG(exception)) {
            zend_hash_str_update(table, "key", 3, &copy);
          }
        }
        """;
    String java =
        """
        static void f(HashTable table, Zval given) {
          Zval copy = new Zval();
          given = ZVAL_DEREF(given);
          ZVAL_COPY(copy, given);
          if (Z_TYPE_P(given) == IS_STRING && EG_exception() == null) {
            zend_hash_str_update(table, "key", copy);
          }
        }
        """;
    Unit fromC =
        new CFrontEnd(folder, List.of(), PhpVersion.DEFAULT)
            .lower(write("a.c", c), List.of(), Map.of());
    assertEquals(ir(fromC), ir(unit(java)));
  }

  @Test
  void aPhpFunctionParsesAndRegistersItsArguments() throws IOException {
    Unit unit =
        unit(
            "@PhpFunction static void f(@ByReference Zval out, long n, Zval result) { ZVAL_LONG(result, n); }");
    assertEquals(
        "b0: % = zvlint_parameters_start(2, 2) if % != -1 then b1 else b2 b1: declare zval* out zvlint_parameter(\"z\", 0, 0, 0, &out)"
            + " declare NUMBER n zvlint_parameter(\"l\", 0, 0, 0, &n) ZVAL_LONG(return_value, n) return b2: return",
        ir(unit));
    Function function = unit.functions().get(0);
    assertEquals(Function.Role.SCRIPT_ENTRY, function.role());
    assertEquals(
        Optional.of(
            List.of(
                new Declarations.Argument("out", true, false),
                new Declarations.Argument("n", false, false))),
        new Program(PhpVersion.DEFAULT, List.of(unit)).arguments(function));
  }

  @Test
  void iterationIsALoop() throws IOException {
    assertEquals(
        "b0: % = table % = 0 goto b1 b1: % = zvlint_hash_next(%, &%, 1) if % != 0 then b2 else b3 b2: declare zval* v v = % zend_is_true(v) goto b1 b3: return",
        ir(
            unit(
                "static void f(HashTable table) { ZEND_HASH_REVERSE_FOREACH_VAL(table, v -> zend_is_true(v)); }")));
  }

  @Test
  void anObjectThatMayOutliveItsMethodIsCollected() throws IOException {
    for (String use :
        List.of(
            "kept = z;",
            "keep(z);",
            "list.add(z);",
            "Runnable r = () -> ZVAL_NULL(z);",
            "Zval alias = z; kept = alias;")) {
      String ir =
          ir(
              unit(
                  "static void f(java.util.List<Zval> list) { Zval z = new Zval(); "
                      + use
                      + " } static Zval kept; static void keep(Zval z) { kept = z; }"));
      assertTrue(ir.contains("zvlint_collected(sizeof(zval))"), ir);
    }
    assertEquals(
        "b0: declare zval z A.look(&z) return",
        ir(
            unit(
                "static void f() { var z = new Zval(); look(z); } static void look(Zval z) { look(z); }")));
  }

  @Test
  void fieldsAreGlobalsAndMembers() throws IOException {
    Unit unit =
        unit(
            "void f() { ZVAL_STR(value, last); count += STEP; } final Zval value = new Zval(); static ZendString last; @Owning ZendString name; int count; static final int STEP = IS_LONG * 2;");
    assertEquals(
        "b0: ZVAL_STR(&this->value, ::A.last) this->count = (this->count + 8) return", ir(unit));
    assertEquals(
        List.of("zval value INFERRED", "zend_string* name OWNING", "NUMBER count INFERRED"),
        new Program(PhpVersion.DEFAULT, List.of(unit))
            .struct("A").orElseThrow().members().stream()
                .map(
                    member ->
                        IrPrinter.print(member.type())
                            + " "
                            + member.name()
                            + " "
                            + member.contract())
                .toList());
  }

  @Test
  void aCallWithSeveralPossibleBodiesIsIndirect() throws IOException {
    assertEquals(
        "b0: (?)(a, z) return",
        ir(
            unit(
                "static void f(A a, Zval z) { a.g(z); } void g(Zval z) {} static class B extends A { void g(Zval z) {} }")));
  }

  @Test
  void php7PropertyCallsTakeAZval() throws IOException {
    assertEquals(
        "b0: declare zval % ZVAL_OBJ(&%, o) zend_update_property(0, &%, \"p\", 1, v) return",
        ir(
            unit(
                new PhpVersion(7, 4),
                "static void f(ZendObject o, Zval v) { zend_update_property(null, o, \"p\", v); }")));
  }

  @Test
  void namesAreUniqueAndReadable() throws IOException {
    String members =
        "class A { A() {} void f(long n) {} void f(Zval z) { Runnable r = () -> {}; } static class B { void g() {} } }";
    List<Path> files =
        List.of(
            write("A.java", "package a;" + IMPORTS + members),
            write("B.java", "package b;" + IMPORTS + "class A { void g() {} }"));
    assertEquals(
        List.of("A.new", "A.f(long)", "A.f(Zval)", "A.f(Zval).lambda", "A.B.g", "b.A.g"),
        JavaFrontEnd.lower(files, PhpVersion.DEFAULT).stream()
            .flatMap(unit -> unit.functions().stream())
            .map(Function::name)
            .toList());
  }

  @Test
  void sitesSurviveOtherEncodings() throws IOException {
    String text = IMPORTS + "class A { // \u00e9\r\n\tvoid f(Zval z) { ZVAL_NULL(z); }\r\n}";
    Path file = Files.write(folder.resolve("A.java"), text.getBytes(StandardCharsets.UTF_16));
    Site site =
        JavaFrontEnd.lower(List.of(file), PhpVersion.DEFAULT)
            .get(0)
            .functions()
            .get(0)
            .blocks()
            .get(0)
            .instructions()
            .get(0)
            .site();
    assertEquals(
        new Site(new Span(file.toString(), 3, 19, 3, 31), "ZVAL_NULL", Site.Source.WRITTEN), site);
  }

  @Test
  void filesThatDoNotUseTheApiArePassedOver() throws IOException {
    List<Path> files =
        List.of(
            write("A.java", "not even Java"),
            write("B.java", "/** See dev.zvlint.runtime.Zend. */ class B { void f() {} }"),
            write("C.java", "class C { dev.zvlint.runtime.Zval z; }"));
    assertEquals(
        List.of(files.get(2).toString()),
        JavaFrontEnd.lower(files, PhpVersion.DEFAULT).stream().map(Unit::path).toList());
  }

  @Test
  void aBrokenFileSaysWhy() throws IOException {
    assertTrue(
        failure("class A {\n void f() { int = 1; } }").startsWith("not valid Java at line 3"));
    assertEquals(
        "unresolved merge conflict at line 3",
        failure("class A {\n<<<<<<< ours\n=======\n>>>>>>> theirs\n}"));
    assertTrue(failure("class A { void f() {").endsWith("it may be truncated"));
    assertEquals(
        "code nests too deeply to parse",
        failure("class A { int n = " + "(".repeat(50_000) + "1" + ")".repeat(50_000) + "; }"));
    assertEquals("binary file, not text", failure("\0\0\1"));
  }

  @Test
  void whatCannotBeLoweredIsListedAndTheRestIsKept() throws IOException {
    Unit unit =
        unit(
            """
            void dynamic(MemoryBlock block, String name) { block.zval(name); }
            void legacy() { Zend5.MAKE_STD_ZVAL(); }
            @PhpFunction static void odd(String text, Zval return_value) {}
            void kept() { new Object() { void inner() {} }; }
            """);
    assertEquals(List.of("A.kept"), unit.functions().stream().map(Function::name).toList());
    assertEquals(
        List.of(
            "A.dynamic: a field whose name is not a constant at line 3",
            "A.legacy: needs --php 5.6 for MAKE_STD_ZVAL at line 4",
            "A.odd: a @PhpFunction cannot take a String at line 5",
            "inner: a method of an anonymous class"),
        unit.skipped().stream().map(code -> code.function() + ": " + code.reason()).toList());
  }

  @Test
  void everyApiFunctionHasAModel() {
    Set<String> rewritten = Set.of("EG_exception", "ZSTR_SET_LEN");
    for (PhpVersion php : List.of(PhpVersion.DEFAULT, new PhpVersion(5, 6))) {
      Model model = Model.of(php);
      Class<?> api = php.major() == 5 ? Zend5.class : Zend.class;
      assertEquals(
          List.of(),
          Stream.of(api.getMethods())
              .filter(method -> Modifier.isStatic(method.getModifiers()))
              // PHP 5 shares these with PHP 7 in the runtime, though not in C.
              .filter(method -> php.major() != 5 || method.getDeclaringClass() != TextApi.class)
              .map(Method::getName)
              .filter(
                  name ->
                      !rewritten.contains(name)
                          && !HashLoops.isLoop(name)
                          && model.entry(name).isEmpty())
              .toList());
    }
  }
}
