package dev.zvlint.runtime.usage;

import static dev.zvlint.runtime.Trap.Kind.*;
import static dev.zvlint.runtime.Zend5.*;
import static dev.zvlint.runtime.usage.Checks.assertTraps;
import static org.junit.jupiter.api.Assertions.*;

import dev.zvlint.runtime.ByReference;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.PhpFunction;
import dev.zvlint.runtime.Script5;
import dev.zvlint.runtime.Slot;
import dev.zvlint.runtime.Trap;
import dev.zvlint.runtime.ZendRuntime;
import dev.zvlint.runtime.Zval5;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The exact counts and is_ref flags of PHP 5 variables, and its traps. */
class Php5Test {
  private final ZendRuntime php = ZendRuntime.open();
  private final Script5 script = php.startRequest5();

  @AfterEach
  void endRequest() {
    try (php) {
      php.endRequest();
    }
  }

  /** The named variables, and nothing else, hold one zval. */
  private void assertGroup(boolean isRef, long value, String... names) {
    Zval5 zval = script.get(names[0]);
    for (String name : names) {
      assertSame(zval, script.get(name));
    }
    assertEquals(names.length, Z_REFCOUNT_P(zval));
    assertEquals(isRef, Z_ISREF_P(zval));
    assertEquals(
        value,
        Z_TYPE_P(zval) == IS_ARRAY ? zend_hash_num_elements(Z_ARRVAL_P(zval)) : Z_LVAL_P(zval));
  }

  private void add(String name, long amount) {
    Zval5 zval = script.forWrite(name);
    ZVAL_LONG(zval, Z_LVAL_P(zval) + amount);
  }

  private static Zval5 bindTwice(Script5 script, boolean counted) {
    Zval5 greeting = MAKE_STD_ZVAL();
    ZVAL_STRING(greeting, "eleven long", true);
    zend_hash_add(script.symbols(), "a", 2, new Slot<>(greeting), 8, null);
    if (counted) {
      ZVAL_ADDREF(greeting);
    }
    zend_hash_add(script.symbols(), "b", 2, new Slot<>(greeting), 8, null);
    return greeting;
  }

  @Test
  void twoNamesShareOneString() {
    Zval5 greeting = bindTwice(script, true);
    assertEquals(2, Z_REFCOUNT_P(greeting));
    assertEquals(12, ((MemoryBlock) Z_STRVAL_P(greeting).target()).size());
    script.unset("a");
    assertEquals(1, Z_REFCOUNT_P(script.get("b")));
    assertEquals("eleven long", Z_STRVAL_P(greeting).toString());
  }

  @Test
  void withoutTheAddrefTheSecondNameDangles() {
    assertFault(
        USE_AFTER_FREE,
        s -> {
          bindTwice(s, false);
          s.unset("a");
          Z_TYPE_P(s.get("b"));
        });
  }

  @Test
  void copyOnWrite() {
    script.set("a", 1);
    script.assign("b", "a");
    assertGroup(false, 1, "a", "b");
    add("b", 5);
    assertGroup(false, 1, "a");
    assertGroup(false, 6, "b");
  }

  @Test
  void theLastNameDestroysTheZval() {
    script.set("a", 42);
    script.assign("b", "a");
    script.assign("c", "b");
    assertGroup(false, 42, "a", "b", "c");
    add("a", 1);
    assertGroup(false, 42, "b", "c");
    script.unset("b");
    assertGroup(false, 42, "c");
    Zval5 original = script.get("c");
    script.unset("c");
    assertTrue(original.isFreed());
    assertGroup(false, 43, "a");
  }

  @Test
  void changeOnWrite() {
    script.set("a", 1);
    script.assignReference("b", "a");
    add("b", 5);
    assertGroup(true, 6, "a", "b");
    script.set("a", 9);
    assertGroup(true, 9, "a", "b");
    script.unset("a");
    assertGroup(false, 9, "b");
  }

  @Test
  void aReferenceToASharedValueSeparatesIt() {
    script.set("a", 1);
    Zval5 original = script.get("a");
    script.assign("b", "a");
    script.assignReference("c", "a");
    assertGroup(true, 1, "a", "c");
    assertGroup(false, 1, "b");
    assertSame(original, script.get("b"));
  }

  @Test
  void aCopyOfAReferenceSetSeparates() {
    script.set("a", 1);
    Zval5 original = script.get("a");
    script.assignReference("b", "a");
    script.assign("c", "a");
    assertGroup(true, 1, "a", "b");
    assertGroup(false, 1, "c");
    assertSame(original, script.get("b"));
  }

  @Test
  void anArrayInAReferenceSetIsWrittenInPlace() {
    script.setArray("a");
    script.assignReference("b", "a");
    assertGroup(true, 0, "a", "b");
    add_next_index_long(script.forWrite("b"), 1);
    assertGroup(true, 1, "a", "b");
  }

  @Test
  void valueAndReferenceSetsNeedTwoArrays() {
    script.setArray("a");
    script.assign("b", "a");
    script.assign("c", "b");
    assertGroup(false, 0, "a", "b", "c");
    script.assignReference("d", "c");
    assertGroup(true, 0, "c", "d");
    assertNotSame(Z_ARRVAL_P(script.get("a")), Z_ARRVAL_P(script.get("c")));
    add_next_index_long(script.forWrite("d"), 1);
    assertGroup(false, 0, "a", "b");
    assertGroup(true, 1, "c", "d");
  }

  @PhpFunction
  static void holders(Zval5 value, Zval5 return_value) {
    ZVAL_LONG(return_value, Z_REFCOUNT_P(value));
  }

  @PhpFunction
  static void stringify(@ByReference Slot<Zval5> value, Zval5 return_value) {
    convert_to_string_ex(value);
  }

  @Test
  void passingAReferenceByValueCopiesTheArray() {
    script.setArray("a");
    script.keep("plain", script.call(getClass(), "holders", "a"));
    script.assignReference("b", "a");
    script.keep("copied", script.call(getClass(), "holders", "a"));
    assertGroup(false, 2, "plain");
    assertGroup(false, 1, "copied");
  }

  @Test
  void aByReferenceArgumentLeavesValueSharersAlone() {
    script.set("a", 12);
    script.assign("b", "a");
    script.keep("result", script.call(getClass(), "stringify", "a"));
    assertEquals("12", Z_STRVAL_P(script.get("a")).toString());
    assertGroup(false, 12, "b");
  }

  /** With {@code copyPointer}, the new zval's address is overwritten in place of its contents. */
  private static void separateByHand(Script5 script, boolean copyPointer) {
    script.set("a", 1);
    script.assign("b", "a");
    Slot<Slot<Zval5>> found = new Slot<>();
    assertEquals(SUCCESS, zend_hash_find(script.symbols(), "b", 2, found));
    Zval5 fresh = MAKE_STD_ZVAL();
    if (copyPointer) {
      fresh = found.get().get();
    } else {
      ZVAL_COPY_VALUE(fresh, found.get().get());
    }
    zval_copy_ctor(fresh);
    zend_hash_del(script.symbols(), "b", 2);
    INIT_PZVAL(fresh);
    zend_hash_add(script.symbols(), "b", 2, new Slot<>(fresh), 8, null);
  }

  @Test
  void separationByHandMustCopyTheContents() {
    separateByHand(script, false);
    assertGroup(false, 1, "a");
    assertGroup(false, 1, "b");
    assertFault(DOUBLE_FREE, s -> separateByHand(s, true));
    assertFault(
        LEAK,
        s -> {
          separateByHand(s, true);
          Z_ADDREF_P(s.get("b"));
        });
  }

  private static void assertFault(Trap.Kind kind, Consumer<Script5> body) {
    assertTraps(kind, () -> ZendRuntime.run5(body));
  }

  private static Zval5 shared(Script5 script) {
    script.assign("b", "a");
    return script.get("a");
  }

  private static Zval5 sharedString(Script5 script) {
    script.set("a", "pear");
    return shared(script);
  }

  @Test
  void traps() {
    assertFault(SHARED_WRITE, s -> convert_to_long(sharedString(s)));
    assertFault(SHARED_WRITE, s -> Z_STRVAL_P(sharedString(s)).set(0, 'P'));
    assertFault(
        SHARED_WRITE,
        s -> {
          s.setArray("a");
          add_assoc_long(shared(s), "key", 1);
        });
    assertFault(SHARED_FREE, s -> zval_dtor(sharedString(s)));
    assertFault(BROKEN_REFERENCE, s -> Z_SET_ISREF_P(sharedString(s)));
    assertFault(WRONG_TYPE, s -> Z_LVAL_P(sharedString(s)));
    assertFault(UNSET_READ, s -> zval_ptr_dtor(new Slot<>(MAKE_STD_ZVAL())));
    assertFault(LEAK, s -> ALLOC_INIT_ZVAL());
    assertFault(
        WRONG_ALLOCATOR,
        s -> {
          s.set("a", 1);
          ZVAL_STRING(s.get("a"), "a literal", false);
        });
  }
}
