package dev.zvlint.runtime.usage;

import static dev.zvlint.runtime.Zend.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.runtime.CallFrame;
import dev.zvlint.runtime.CharPtr;
import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.Slot;
import dev.zvlint.runtime.ZendRuntime;
import dev.zvlint.runtime.ZendString;
import dev.zvlint.runtime.Zval;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The parts that an interpreter needs. */
class InterpreterSupportTest {
  private static String taken(ZendString string) {
    String text = ZSTR_VAL(string).subSequence(0, (int) ZSTR_LEN(string)).toString();
    zend_string_release(string);
    return text;
  }

  @Test
  void aFrameParsesAndReleasesItsArguments() {
    ZendRuntime.run(
        script -> {
          Zval owned = new Zval();
          ZVAL_STRING(owned, "12");
          ZendString string = Z_STR_P(owned);
          CallFrame frame = new CallFrame();
          frame.pass(owned);
          Slot<Long> number = new Slot<>();
          assertTrue(frame.parse(0, "l", number));
          assertEquals(12, number.get());
          frame.leave();
          assertTrue(string.isFreed());
        });
  }

  @Test
  void theInspectorReadsFreedAndUnsetMemoryWithoutTrapping() {
    ZendRuntime.run(
        script -> {
          Zval element = script.string("text");
          Zval array = script.array(element);
          assertEquals(List.of(Z_STR_P(element)), Inspector.contents(Z_ARR_P(array)));
          assertEquals(2, Inspector.count(Z_STR_P(element)));
          Zval stale = new Zval();
          assertFalse(Inspector.isSet(stale));
          ZVAL_STRING(stale, "gone");
          ZendString string = Z_STR_P(stale);
          zval_ptr_dtor(stale);
          assertSame(string, Inspector.target(stale));
          assertEquals(0, Inspector.count(string));
        });
  }

  @Test
  void textIsEncodedAndSearched() {
    ZendRuntime.run(
        script -> {
          assertEquals("a%20b~%2B%0A", taken(php_raw_url_encode("a b~+\n", 6)));
          assertEquals("a+b%7E%2B%0A", taken(php_url_encode("a b~+\n", 6)));
          assertEquals("YWI=", taken(php_base64_encode("ab", 2)));
          assertEquals("\0A\0b", taken(zend_mangle_property_name("A", 1, "b", 1, false)));
          CharPtr path = Z_STRVAL_P(script.string("a/b/c"));
          assertEquals("/c", strrchr(path, '/').toString());
          assertEquals("b/c", strstr(path, "b/").toString());
          assertNull(strstr(path, "d"));
        });
  }
}
