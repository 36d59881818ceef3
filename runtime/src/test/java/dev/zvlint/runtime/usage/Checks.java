package dev.zvlint.runtime.usage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.zvlint.runtime.Script;
import dev.zvlint.runtime.Trap;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendRuntime;
import dev.zvlint.runtime.Zval;
import java.util.function.Consumer;
import org.junit.jupiter.api.function.Executable;

/** Assertions that the runtime's tests share. */
final class Checks {
  private Checks() {}

  static Trap assertTraps(Trap.Kind kind, Executable code) {
    Trap trap = assertThrows(Trap.class, code);
    assertEquals(kind, trap.kind(), trap.getMessage());
    return trap;
  }

  static Trap assertRequestTraps(Trap.Kind kind, Consumer<Script> body) {
    return assertTraps(kind, () -> ZendRuntime.run(body));
  }

  static void assertText(String expected, Zval zval) {
    assertEquals(expected, Zend.Z_STRVAL_P(zval).toString());
  }

  static void assertCount(int expected, Zval zval) {
    assertEquals(expected, Zend.Z_REFCOUNT_P(zval));
  }
}
