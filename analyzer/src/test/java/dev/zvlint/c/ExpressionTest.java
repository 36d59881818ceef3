package dev.zvlint.c;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.IrPrinter;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExpressionTest extends FrontEndCase {
  @Test
  void macroUsedAsAPlaceYieldsItsAddress() {
    assertLowers(
        "void f(zval *z) { Z_LVAL_P(z) = 1; GC_REFCOUNT(z)++; g(&Z_STR_P(z), FOO_G(a).b); }",
        "b0: % = &Z_LVAL_P(z); *% = 1; % = &GC_REFCOUNT(z); *% = (*% + 1);"
            + " % = &Z_STR_P(z); % = &FOO_G(::a); g(%, %->b); return");
    assertLowers(
        "struct s { int a; }; struct s g(void); int f(void) { return g().a; }",
        "b0: % = g(); return %.a");
  }

  @Test
  void resultsAndCastsGiveTypes() {
    List<Place> targets =
        targets(
            """
            typedef struct _box { zval items[2]; } box;
            box *find(void);
            void f(zval *z, void *p) {
              Z_OBJ_P(z)->properties = 0;
              find()->items[1] = *z;
              *(zend_array **) p = 0;
            }
            """);
    assertEquals(
        List.of("HashTable*", "zval", "HashTable*"),
        targets.stream().map(place -> IrPrinter.print(place.type())).toList());
    assertEquals("zend_object", ((Place.Field) targets.get(0)).struct());
  }

  @Test
  void globalsHaveLifetimes() {
    List<Place> targets =
        targets(
            """
            ZEND_BEGIN_MODULE_GLOBALS(demo) zval last; ZEND_END_MODULE_GLOBALS(demo)
            ZEND_DECLARE_MODULE_GLOBALS(demo)
            static int count;
            void f(zval *z) {
              static int calls = 5;
              ZEND_MODULE_GLOBALS_ACCESSOR(demo, last) = *z;
              EG(exception) = 0; count = 1; calls = 2; other = 3;
            }
            """);
    assertEquals(
        List.of(
            "demo_globals MODULE",
            "executor_globals MODULE",
            "count PROCESS",
            "f::calls PROCESS",
            "other UNDECLARED"),
        targets.stream()
            .map(
                place -> (Place.Global) (place instanceof Place.Field field ? field.base() : place))
            .map(global -> global.name() + " " + global.lifetime())
            .toList());
    assertEquals(new Type.Struct("zval"), targets.get(0).type());
  }

  @Test
  void subtractingAnOffsetFindsTheContainer() {
    String type = "typedef struct { int a; struct { zend_object std; } in; } box;";
    assertEmits(
        type + "box *f(int *p) { return (box *) ((char *) p - XtOffsetOf(box, a)); }",
        "return container(p, box.a)");
    assertEmits(
        type + "box *f(void *p) { return (box *) ((char *) p - offsetof(box, in.std)); }",
        "return container(container(p, box.in.std), box.in)");
  }

  @Test
  void initialisersZeroAndThenStore() {
    assertLowers(
        """
        struct pair { int a; char *b; int c; };
        void f(void) { smart_str s = {0}; struct pair p = {.b = "x", 3}; int n[] = {0, 7}; }
        """,
        "b0: s = {0}; p = {0}; p.b = \"x\"; p.c = 3; n = {0}; (&n)[1] = 7; return");
  }

  @Test
  void constantsFold() {
    assertLowers(
        """
        enum { A = 1 << 2, B };
        void f(void) {
          char b[MAX(3, 8)];
          g(ZEND_STRL("a\\n" "\\x41"), sizeof b, B, ~0, '\\0', 010, 0xfUL, -1.5, true, sizeof(zval), sizeof(h()));
        }
        """,
        "b0: g(\"a\\nA\", 3, 8, 5, -1, 0, 8, 15, -1.5, 1, sizeof(zval), sizeof(UNKNOWN)); return");
  }

  @Test
  void castsAreToldFromArithmeticWithoutHeaders() {
    assertLowers(
        "void f(int a, int *p) { g((a) - 1, (zend_long) -1, (Foo) (a), (Bar) a, (size_t) *p, (a) & 2); }",
        "b0: g((a - 1), -1, a, a, *p, (a & 2)); return");
    assertLowers(
        "int k(size_t); void f(void *p) { g((zend_ulong) (size_t) p); (k)(1); }",
        "b0: g(p); k(1); return");
  }

  @Test
  void functionsAreValuesAndPointersAreCalled() {
    assertLowers(
        "void d(zval *); void f(void (*cb)(int)) { g(d, &d, ZVAL_PTR_DTOR); cb(1); (*cb)(2); }",
        "b0: g(@d, @d, @zval_ptr_dtor); (cb)(1); (cb)(2); return");
  }

  @Test
  void typesMayBePassedToUnknownMacros() {
    assertLowers(
        "void f(va_list ap) { zval *z = va_arg(ap, zval *); FETCH(z, struct a *, unsigned long, Foo *); }",
        "b0: % = va_arg(ap); z = %; FETCH(z, ?, ?, ?); return");
  }

  private List<Place> targets(String source) {
    Function function = function(source);
    return function.blocks().stream()
        .flatMap(block -> block.instructions().stream())
        .filter(Instruction.Store.class::isInstance)
        .map(store -> ((Instruction.Store) store).target())
        .toList();
  }
}
