package dev.zvlint.census;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.source.SourceText;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OutlineTest {
  private static final String CLASSES =
      """
      namespace a::b {
      template <class T, int N = (1 > 0)> class API(x) Box final : public Base<decltype(f(1))> {
       public:
        Box(int n) : size{n}, data(new T[n]), rest{1, 2} { use([] { return 1; }); }
        ~Box() noexcept override {}
        bool operator==(const Box &other) const { return true; }
        int operator()(int i) { return i; }
        operator bool() const { return true; }
        auto get() -> std::pair<int, int> { return {1, 2}; }
        Box(const Box &) = default;
        std::function<void(int)> callback{nullptr};
        int size{0};
        enum class Kind : int { A, B };
        struct Inner { void f() & { } };
      };
      Box::Box() try : size(0) { } catch (...) { }
      template <> void swap<int>(int &a) { }
      }
      extern "C" { static void plain(void) { } }
      """;

  /** Each body as "name first-last". */
  private static List<String> bodies(String text) {
    return Outline.of(SourceText.of(text)).bodies().stream()
        .map(body -> body.name() + " " + Body.line(body.named()) + "-" + Body.line(body.end()))
        .toList();
  }

  @Test
  void findsMembersOperatorsAndConstructors() {
    assertEquals(
        List.of(
            "Box 4-4",
            "~Box 5-5",
            "operator== 6-6",
            "operator() 7-7",
            "operator bool 8-8",
            "get 9-9",
            "f 14-14",
            "Box::Box 16-16",
            "swap 17-17",
            "plain 19-19"),
        bodies(CLASSES));
  }

  @Test
  void findsFunctionsThatMacrosDeclare() {
    assertEquals(
        List.of("PHP_METHOD(Foo, bar) 3-3", "HANDLER 4-4", "attributed 5-5", "make 6-6"),
        bodies(
            """
            ZEND_BEGIN_ARG_INFO(arginfo, 0)
            ZEND_END_ARG_INFO()
            PHP_METHOD(Foo, bar) { RETURN_TRUE; };
            HANDLER { return 1; }
            int attributed(int x) NONNULL(1) { return x; }
            struct foo *make(void) { return 0; }
            """));
  }

  @Test
  void takesNoDataForAFunction() {
    assertEquals(
        List.of(),
        bodies(
            """
            REGISTER(x)
            static const entry table[] = { {f(1)}, {0} };
            typedef struct __attribute__((packed)) { int a; } packed;
            struct ALIGNED(8) { int (*f)(void); } b;
            INIT_FUNCS(methods) { PHP_ME(Foo, bar, info, 0) {0, 0} PHP_FE_END };
            METHODS_OF(pool) { size_t size; void (*clear)(pool *p); };
            const char *text = "void f() {", *raw = R"x( ") void g() { )x"; // int h() {
            /* int i() { */
            #define BODY(n) void n(void) { \\
              }
            """));
  }

  @Test
  void findsAnOldStyleDefinition() {
    assertEquals(List.of("old 1-5"), bodies("int old(a, b)\nint a;\nchar *b;\n{\n}\n"));
  }

  @Test
  void twoHeadsForOneBodyAreOneFunction() {
    String text = "#if A\nint f(int a) {\n#else\nint f(void) {\n#endif\n}\nint g(void) { }\n";
    assertEquals(List.of("f 2-6", "g 7-7"), bodies(text));
    assertEquals(List.of(2, 4), Outline.of(SourceText.of(text)).bodies().get(0).openings());
  }

  @Test
  void oneHeadWithABodyOrABraceInEachArmIsOneFunction() {
    assertEquals(List.of("f 1-5"), bodies("int f(void)\n#if A\n{ a; }\n#else\n{ b; }\n#endif\n"));
    assertEquals(List.of("f 1-7"), bodies("int f(void)\n#if A\n{ a;\n#else\n{ b;\n#endif\n}\n"));
  }

  @Test
  void bracesMayDifferBetweenArms() {
    assertEquals(
        List.of("f 1-11", "g 12-12"),
        bodies(
            """
            void f(void) {
            #if 0
              it's { prose
            #elif A
              if (a) {
            #else
              if (b) {
            #endif
              }
              EACH(x) { }
            }
            void g(void) { }
            """));
  }

  @Test
  void layoutDecidesWhereMacrosHideBraces() {
    assertEquals(
        List.of("f 1-5", "g 6-6"),
        bodies("void f(void) {\n  BEGIN(x)\n  }\n  EACH(x) { y; }\n}\nvoid g(void) { }\n"));
    assertEquals(
        List.of("f 1-4", "g 5-5"),
        bodies("void f(void) {\n  if (x) {\n  END()\n}\nvoid g(void) { }\n"));
  }

  @Test
  void anIncludeGuardIsNoCondition() {
    String text = "#ifndef A_H\n#define A_H\nvoid f() {}\n#ifdef B\nvoid g() {}\n#endif\n#endif\n";
    List<Body> bodies = Outline.of(SourceText.of(text)).bodies();
    assertFalse(bodies.get(0).conditional());
    assertTrue(bodies.get(1).conditional());
  }

  @Test
  void damagedTextGivesBodiesInOrder() {
    Random random = new Random(1);
    for (int round = 0; round < 2_000; round++) {
      StringBuilder text = new StringBuilder(CLASSES);
      for (int cuts = 1 + random.nextInt(4); cuts > 0; cuts--) {
        int from = random.nextInt(text.length());
        text.delete(from, from + random.nextInt(30));
      }
      long before = 0;
      for (Body body : Outline.of(SourceText.of(text.toString())).bodies()) {
        assertTrue(before < body.named() && body.named() <= body.end(), text.toString());
        before = body.end();
      }
    }
  }
}
