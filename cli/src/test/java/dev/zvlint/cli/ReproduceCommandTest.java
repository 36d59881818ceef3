package dev.zvlint.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code zvlint reproduce}, as far as it can be tested without PHP. */
class ReproduceCommandTest extends Sandbox {
  private static final String METHOD = leaks("x").replace("PHP_FUNCTION(x)", "PHP_METHOD(Box, x)");

  private static final String BOX =
      """
      PHP_MINIT_FUNCTION(m) {
        zend_class_entry ce;
        INIT_NS_CLASS_ENTRY(ce, "Shop", "Crate", rows);
        zend_register_internal_class(&ce);
        return SUCCESS;
      }
      """;

  private static String table(String rows) {
    return "static const zend_function_entry rows[] = {\n" + rows + "\nPHP_FE_END\n};\n";
  }

  private Result reproduce(String source, String... flags) throws IOException {
    write("a.c", source);
    return run(
        Stream.concat(Stream.of("reproduce", "--output", "t"), Stream.of(flags))
            .toArray(String[]::new));
  }

  private Path onlyTest() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("t"))) {
      List<Path> tests = files.toList();
      assertEquals(1, tests.size(), tests.toString());
      return tests.get(0);
    }
  }

  private void assertTestHas(String code) throws IOException {
    String test = Files.readString(onlyTest());
    assertTrue(test.contains(code), test);
  }

  private void assertNoTest(String reason, Result result) {
    assertEquals(0, result.exit(), result.err());
    assertTrue(result.out().startsWith("No test for 1 finding:\n  a.c:"), result.out());
    assertTrue(result.out().endsWith("] " + reason + "\nWrote 0 tests.\n"), result.out());
    assertFalse(Files.exists(folder.resolve("t")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PHP_FE(x, NULL)                                                | return \\x();
          /* PHP_FE(x, NULL) */ PHP_FALIAS(other, x, NULL)               | return \\other();
          ZEND_NS_FE(SPACE, x, NULL)                                     | return \\A\\B\\x();
          ZEND_NS_NAMED_FE(SPACE, y, ZEND_FN(x), NULL)                   | return \\A\\B\\y();
          ZEND_RAW_FENTRY(ZEND_NS_NAME("A", "y"), zif_x, NULL, 0)        | return \\A\\y();
          OURS(x)                                                        | return \\our_x();
          """)
  void aFunctionIsCalledByItsPhpName(String row, String call) throws IOException {
    String macros = "#define SPACE \"A\\\\B\"\n#define OURS(f) \\\n PHP_FALIAS(our_##f, f, NULL)\n";
    assertEquals(0, reproduce(macros + leaks("x") + table(row)).exit());
    assertTestHas(call);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          PHP_ME(Box, x, NULL, ZEND_ACC_PUBLIC)                    ; = make('Shop\\\\Crate')
          PHP_MALIAS(Box, y, x, NULL, ZEND_ACC_PUBLIC)             ; return $subject->y()
          PHP_ME(Box, x, NULL, ZEND_ACC_PUBLIC | ZEND_ACC_STATIC)  ; return \\Shop\\Crate::x()
          PHP_MALIAS(Box, __construct, x, NULL, 0)                 ; new \\Shop\\Crate()
          """)
  void aMethodIsCalledOnItsClass(String row, String call) throws IOException {
    reproduce(METHOD + table(row) + BOX);
    assertTestHas(call);
  }

  @Test
  void aHelpersFaultIsReachedFromAFunction() throws IOException {
    reproduce(
        """
        void helper(void) { zend_string *s = zend_string_init("a", 1, 0); }
        PHP_FUNCTION(x) {
          zend_long n;
          if (zend_parse_parameters(ZEND_NUM_ARGS(), "l", &n) == FAILURE) return;
          if (n == 42) helper();
        }
        """
            + table("PHP_FE(x, NULL)"));
    assertTestHas("return \\x(42);");
  }

  @Test
  void eachFindingWithoutATestHasItsReason() throws IOException {
    String row = table("PHP_FE(x, NULL)");
    assertNoTest("no function table in sight registers zif_x", reproduce(leaks("x")));
    assertNoTest(
        "Shop\\Crate::x is not public",
        reproduce(METHOD + table("PHP_ME(Box, x, NULL, ZEND_ACC_PRIVATE)") + BOX));
    assertNoTest(
        "the name of the class with the table rows is not in sight",
        reproduce(METHOD + table("PHP_ME(Box, x, NULL, 0)")));
    assertNoTest(
        "no PHP function or method leads to x by direct calls",
        reproduce(leaks("x").replace("PHP_FUNCTION(x)", "void x(void)")));
    assertNoTest(
        "unconfirmed: replay had to invent that lib() returns 0",
        reproduce(leaks("x").replace("}", "if (lib()) zend_string_release(s);\n}") + row));
    assertNoTest(
        "tests are written for PHP 7 and later",
        reproduce("PHP_FUNCTION(x) { zval *z; MAKE_STD_ZVAL(z); }\n" + row, "--php", "5.6"));
  }

  @Test
  void aNameThatIsCodeIsRefused() throws IOException {
    assertNoTest(
        "the PHP name of zif_x is no identifier",
        reproduce(leaks("x") + table("ZEND_RAW_FENTRY(\"f();exit\", zif_x, NULL, 0)")));
  }

  @Test
  void aKeyOrAnArgumentsNameStaysText() throws IOException {
    reproduce(
        """
        PHP_FUNCTION(x) {
          zval *a, *v;
          if (zend_parse_parameters(ZEND_NUM_ARGS(), "a", &a) == FAILURE) return;
          v = zend_hash_str_find(Z_ARRVAL_P(a), ZEND_STRL("{$f()}\\"\\n--EXPECT--\\n"));
          if (v) zval_ptr_dtor(v);
        }
        ZEND_BEGIN_ARG_INFO(info, 0) ZEND_ARG_INFO(0, a = f()) ZEND_END_ARG_INFO()
        """
            + table("PHP_FE(x, info)"));
    assertTestHas("counted(\"{\\x24f()}\\x22\\x0a--EXPECT--\\x0a\") => pinned(");
    assertTestHas("return \\x($value);");
  }

  @Test
  void itsOwnTestIsReplacedThoughTheCodeHasMoved() throws IOException {
    String source = leaks("x") + table("PHP_FE(x, NULL)");
    reproduce(source);
    assertTestHas("In a.c:3,");
    assertEquals(0, reproduce("\n\n" + source).exit());
    assertTestHas("In a.c:5,");
  }

  @Test
  void anEditedTestAndALinkAreLeftAlone() throws IOException {
    String source = leaks("x") + table("PHP_FE(x, NULL)");
    reproduce(source);
    Path test = onlyTest();
    String original = Files.readString(test);
    String edited = original.replace("\\x()", "\\x(1)");
    Files.writeString(test, edited);
    Result result = reproduce(source);
    assertEquals(2, result.exit());
    assertTrue(result.out().contains(".phpt is in the way"), result.out());
    assertEquals(edited, Files.readString(test));

    Files.delete(test);
    Files.createSymbolicLink(test, write("elsewhere", original));
    assertEquals(2, reproduce("\n" + source).exit());
    assertEquals(original, read("elsewhere"));
  }

  @Test
  void theOutputMustBeAFolder() throws IOException {
    write("a.c", leaks("x") + table("PHP_FE(x, NULL)"));
    assertRefused("say where the tests go, as in --output tests", "reproduce");
    assertRefused("cannot write to a.c: not a folder", "reproduce", "--output", "a.c");
  }
}
