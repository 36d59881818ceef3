package dev.zvlint.c;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.c.preprocess.MacroTable;
import dev.zvlint.c.preprocess.Prelude;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreludeTest extends FrontEndCase {
  @Test
  void resultMacrosSetTheReturnValue() {
    assertLowers(
        "PHP_METHOD(A, b) { RETVAL_NULL(); if (x) RETURN_THROWS(); RETURN_COPY(ZEND_THIS) }",
        "b0: ZVAL_NULL(return_value); if ::x != 0 then b1 else b2; b1: return;"
            + " b2: % = ZEND_THIS(); ZVAL_COPY(return_value, %); return");
  }

  @Test
  void pastedNamesReachThePrelude() {
    assertLowers(
        "#define GIVE(kind, v) RETURN_##kind(v)\nPHP_FUNCTION(f) { GIVE(LONG, 1); g(); }",
        "b0: ZVAL_LONG(return_value, 1); return");
    assertLowers(
        "#define GIVE(verb) verb##_LONG(1)\nPHP_FUNCTION(f) { GIVE(RETURN); g(); }",
        "b0: ZVAL_LONG(return_value, 1); return");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Z_PARAM_ARRAY_EX(a, 1, 0)              | "a", 1, 0, 0, &a
          Z_PARAM_ARRAY_EX(a, 0, 1)              | "a", 0, 1, 1, &a
          Z_PARAM_ZVAL_EX2(a, 1, 0, 0)           | "z", 1, 0, 0, &a
          Z_PARAM_ZVAL_EX2(a, 0, 1, 0)           | "z", 0, 1, 0, &a
          Z_PARAM_STR_OR_NULL(a)                 | "S", 1, 0, 0, &a
          Z_PARAM_STRING(a, b)                   | "s", 0, 0, 0, &a, &b
          Z_PARAM_LONG_OR_NULL(a, b)             | "l", 1, 0, 0, &a, &b
          Z_PARAM_OBJECT_OF_CLASS(a, b)          | "O", 0, 0, 0, &a, b
          Z_PARAM_OBJ_OF_CLASS(a, b)             | "G", 0, 0, 0, &a
          Z_PARAM_OBJ_OF_CLASS_OR_STR(a, 0, b)   | "UGS", 0, 0, 0, &a, &b
          Z_PARAM_ARRAY_HT_OR_STR_OR_NULL(a, b)  | "UhS", 1, 0, 0, &a, &b
          Z_PARAM_STR_OR_LONG(a, b)              | "USl", 0, 0, 0, &a, &b
          Z_PARAM_VARIADIC('+', a, b)            | "+", 0, 0, 0, &a, &b
          Z_PARAM_VARIADIC('*', a, b)            | "*", 0, 0, 0, &a, &b
          """)
  void eachFastParameterIsOneCall(String macro, String arguments) {
    assertLowers(
        "int f(int a, int b) { ZEND_PARSE_PARAMETERS_START(0, 1) Z_PARAM_OPTIONAL "
            + macro
            + " ZEND_PARSE_PARAMETERS_END_EX(return 1); return 0; }",
        "b0: % = zvlint_parameters_start(0, 1); if % != -1 then b1 else b2;"
            + " b1: zvlint_parameters_optional(); zvlint_parameter("
            + arguments
            + "); return 0; b2: return 1");
  }

  @ParameterizedTest
  @CsvSource({"7.0, 1", "7.1, 1", "7.2, 0", "8.5, 0"})
  void earlyVersionsDereferenceEveryFastParameter(String version, int dereferences) {
    php = PhpVersion.parse(version).orElseThrow();
    assertEmits(
        "void f(int a) { Z_PARAM_ARRAY(a) }",
        "zvlint_parameter(\"a\", 0, " + dereferences + ", 0, &a)");
  }

  @ParameterizedTest
  @CsvSource({"7.0", "8.2"})
  void everyParameterMacroLowersToItsCall(String version) {
    php = PhpVersion.parse(version).orElseThrow();
    lowerEach("Z_PARAM_(?!OPTIONAL|GET_PREV_ZVAL).*", "")
        .forEach(
            (name, text) -> assertTrue(text.contains("zvlint_parameter("), name + ": " + text));
  }

  @Test
  void everyIterationMacroWalksItsWay() {
    lowerEach("ZEND_HASH_\\w*FOREACH(?!_END).*", "{} ZEND_HASH_FOREACH_END();")
        .forEach(
            (name, text) -> {
              String step = "zvlint_hash_next(%, &%, " + (name.contains("REVERSE") ? 1 : 0) + ")";
              assertTrue(text.contains(step), name + ": " + text);
            });
  }

  /** The outline of a use of each macro whose name matches, which must expand in full. */
  private Map<String, String> lowerEach(String names, String ending) {
    StringBuilder source = new StringBuilder();
    List<String> used = new ArrayList<>();
    for (MacroTable.Row macro : Prelude.rows(php)) {
      if (macro.name().matches(names) && !macro.parameters().isEmpty()) {
        source.append("void f").append(used.size()).append("(void) { ").append(macro.name());
        source.append(macro.parameters().replace("...", "rest, more")).append(ending + " }\n");
        used.add(macro.name());
      }
    }
    assertNotEquals(List.of(), used);
    Unit unit = unit(source.toString());
    assertEquals(List.of(), unit.skipped());
    Map<String, String> outlines = new TreeMap<>();
    for (int i = 0; i < used.size(); i++) {
      String text = outline(unit.functions().get(i));
      assertEquals(text.replaceAll("ZVLINT_|Z_PARAM_|ZEND_HASH_", ""), text);
      outlines.put(used.get(i), text);
    }
    return outlines;
  }

  @Test
  void iterationAssignsWhatTheVariantNames() {
    Function function =
        function(
            """
            void f(HashTable *t, zend_string *k, void *p) {
              ZEND_HASH_REVERSE_FOREACH_STR_KEY_PTR(t, k, p) {
                if (!k) continue;
                g(_z, _p->h);
                break;
              } ZEND_HASH_FOREACH_END();
            }
            """);
    assertEquals(
        "b0: % = t; % = 0; goto b1; b1: % = zvlint_hash_next(%, &%, 1); % = %; if % != 0 then b2 else b4;"
            + " b2: % = zvlint_hash_key(%, %); k = %; % = Z_PTR_P(%); p = %; if k == 0 then b1 else b3;"
            + " b3: % = zvlint_hash_bucket(%, %); g(%, %->h); goto b4; b4: return",
        outline(function));
    assertEquals(3, function.locals().stream().filter(local -> !local.isTemporary()).count());
  }

  @Test
  void fillingBecomesCalls() {
    assertEmits(
        """
        void f(HashTable *t, zval *z) {
          ZEND_HASH_FILL_PACKED(t) { ZEND_HASH_FILL_ADD(z); ZEND_HASH_FILL_SET_LONG(2); } ZEND_HASH_FILL_END();
        }
        """,
        "zvlint_hash_fill(%, z)",
        "add_next_index_long(&%, 2)");
  }

  @Test
  void declaringMacrosGiveNamesAndRoles() {
    Unit unit =
        unit(
            """
            PHP_FUNCTION(a) {} static PHP_METHOD(K, b) {} ZEND_NAMED_FUNCTION(c) {}
            PHP_MINIT_FUNCTION(m) {} PHP_GSHUTDOWN_FUNCTION(m) {} PHP_RINIT_FUNCTION(m) {}
            PHP_RSHUTDOWN_FUNCTION(m) {} PS_READ_FUNC(m) {} static PHP_INI_MH(OnSet) {}
            static void h(void); void h(void) {}
            """);
    assertEquals(
        List.of(
            "zif_a SCRIPT_ENTRY",
            "static zim_K_b SCRIPT_ENTRY",
            "c SCRIPT_ENTRY",
            "zm_startup_m MODULE_STARTUP",
            "zm_globals_dtor_m MODULE_SHUTDOWN",
            "zm_activate_m REQUEST_STARTUP",
            "zm_deactivate_m REQUEST_SHUTDOWN",
            "ps_read_m HOOK",
            "static OnSet HOOK",
            "static h HELPER"),
        unit.functions().stream()
            .map(
                f ->
                    (f.visibility() == Function.Visibility.FILE ? "static " : "")
                        + f.name()
                        + " "
                        + f.role())
            .toList());
  }

  @Test
  void arginfoAndTablesBecomeDeclarations() {
    write(
        "demo_arginfo.h",
        """
        ZEND_BEGIN_ARG_WITH_RETURN_TYPE_INFO_EX(arginfo_a, 0, 1, IS_VOID, 0)
          ZEND_ARG_TYPE_INFO(1, list, IS_ARRAY, 0)
          ZEND_ARG_VARIADIC_INFO(0, rest)
        ZEND_END_ARG_INFO()
        #define arginfo_b arginfo_a
        static const zend_function_entry functions[] = {
          ZEND_FE(a, arginfo_a)
          PHP_FALIAS(other, b, arginfo_b)
          PHP_MALIAS(K, m, real, NULL, ZEND_ACC_PUBLIC)
          ZEND_RAW_FENTRY("raw", zim_K_raw, arginfo_a, 0, NULL, NULL)
          ZEND_ABSTRACT_ME(K, none, arginfo_a)
          PHP_FE_END
        };
        """);
    Declarations found =
        unit("#include \"demo_arginfo.h\"\nvoid end(void); struct ops o = {.close = end};")
            .declarations();
    assertEquals(
        List.of(
            new Declarations.ArgInfo(
                "arginfo_a",
                List.of(
                    new Declarations.Argument("list", true, false),
                    new Declarations.Argument("rest", false, true)))),
        found.argInfos());
    assertEquals(
        List.of(
            new Declarations.Registration("zif_a", "arginfo_a"),
            new Declarations.Registration("zif_b", "arginfo_a"),
            new Declarations.Registration("zim_K_real", ""),
            new Declarations.Registration("zim_K_raw", "arginfo_a")),
        found.registrations());
    assertEquals(List.of(new Declarations.Callback("end", "ops", "close")), found.callbacks());
  }

  @Test
  void php5HasItsOwnSignaturesAndConstants() {
    php = new PhpVersion(5, 6);
    Function function =
        function(
            """
            PHP_FUNCTION(f) {
              zval **z;
              TSRMLS_FETCH();
              g(IS_ARRAY, (*z)->is_ref__gc TSRMLS_CC);
              RETURN_STRING("a", 1)
            }
            """);
    assertEquals(
        List.of("ht", "return_value", "return_value_ptr", "this_ptr", "return_value_used"),
        function.parameters().stream().map(Local::name).toList());
    assertEquals(
        "b0: g(4, (*z)->is_ref__gc); ZVAL_STRING(return_value, \"a\", 1); return",
        outline(function));
  }

  @ParameterizedTest
  @CsvSource({"7.0, 70000, 20151012, 2", "7.4, 70400, 20190902, 64", "8.5, 80500, 20250925, 64"})
  void versionMacrosFollowTheVersion(String version, int id, int api, int interned) {
    php = PhpVersion.parse(version).orElseThrow();
    assertEmits(
        "void f(void) { g(PHP_VERSION_ID, ZEND_MODULE_API_NO, IS_STR_INTERNED); }",
        "g(" + id + ", " + api + ", " + interned + ")");
  }

  @ParameterizedTest
  @CsvSource({"7.0", "8.2"})
  void fallbacksDoNotDisplaceTheApi(String version) {
    php = PhpVersion.parse(version).orElseThrow();
    assertLowers(
        """
        #ifndef ZVAL_COPY_DEREF
        #define ZVAL_COPY_DEREF(a, b) home_made(a, b)
        #endif
        #if PHP_VERSION_ID < 80000
        #define RETURN_THROWS() home_made()
        #endif
        #ifndef IS_TRUE
        #define IS_TRUE 99
        #endif
        void f(zval *a) { ZVAL_COPY_DEREF(a, IS_TRUE); RETURN_THROWS(); }
        """,
        "b0: ZVAL_COPY_DEREF(a, 3); return");
  }
}
