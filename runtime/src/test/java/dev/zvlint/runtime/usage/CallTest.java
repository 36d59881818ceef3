package dev.zvlint.runtime.usage;

import static dev.zvlint.runtime.Zend.*;
import static dev.zvlint.runtime.usage.Checks.*;
import static org.junit.jupiter.api.Assertions.*;

import dev.zvlint.runtime.ByReference;
import dev.zvlint.runtime.CallInfo;
import dev.zvlint.runtime.CharPtr;
import dev.zvlint.runtime.FunctionBody;
import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.PhpFunction;
import dev.zvlint.runtime.Slot;
import dev.zvlint.runtime.SmartString;
import dev.zvlint.runtime.Trap;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.ZendString;
import dev.zvlint.runtime.Zval;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class CallTest extends InRequest {
  @PhpFunction
  static void push(@ByReference Zval stack, Zval value, Zval return_value) {
    stack = ZVAL_DEREF(stack);
    SEPARATE_ARRAY(stack);
    Z_TRY_ADDREF_P(value);
    add_next_index_zval(stack, value);
    ZVAL_LONG(return_value, zend_hash_num_elements(Z_ARRVAL_P(stack)));
  }

  @PhpFunction
  static void describe(
      ZendString s, long l, double d, boolean b, HashTable h, ZendObject o, Zval return_value) {
    ZVAL_STR(
        return_value,
        zend_strpprintf(
            0,
            "%s %ld %.1f %s %d %d",
            ZSTR_VAL(s),
            l,
            d,
            b ? "yes" : "no",
            GC_REFCOUNT(h),
            GC_REFCOUNT(o)));
  }

  @Test
  void aByReferenceArgumentChangesOnlyItsVariable() {
    Zval stack = script.array();
    Zval before = script.copy(stack);
    Zval top = script.string("top");
    assertEquals(1, Z_LVAL_P(script.call(getClass(), "push", stack, top)));
    assertEquals(1, zend_hash_num_elements(Z_ARRVAL_P(ZVAL_DEREF(stack))));
    assertEquals(0, zend_hash_num_elements(Z_ARRVAL_P(before)));
    assertCount(2, top);
  }

  @Test
  void typedParametersAreParsedAndTemporariesMoved() {
    Zval result =
        script.call(
            getClass(),
            "describe",
            script.integer(12),
            script.string("3"),
            script.integer(4),
            script.integer(1),
            script.temporary(script.array()),
            script.object());
    assertText("12 3 4.0 yes 1 2", script.keep(result));
  }

  @Test
  void badCallsAreExplained() {
    assertTrue(Z_ISNULL_P(script.call(getClass(), "push")));
    assertNotNull(EG_exception());
    assertEquals(List.of("Wrong number of arguments: 0 given"), php.diagnostics());
    assertThrows(IllegalArgumentException.class, () -> script.call(getClass(), "absent"));
    assertThrows(IllegalStateException.class, php::startRequest);
    assertThrows(IllegalArgumentException.class, () -> script.string("\u20ac"));
  }

  @Test
  void formatsSeparateAndFillOutParameters() {
    Slot<Zval> array = new Slot<>();
    Slot<CharPtr> text = new Slot<>();
    Slot<Long> length = new Slot<>();
    Slot<Zval> absent = new Slot<>(new Zval());
    Slot<Long> omitted = new Slot<>(9L);
    script.call(
        (arguments, result) -> {
          assertEquals(
              SUCCESS,
              zend_parse_parameters(
                  ZEND_NUM_ARGS(), "a/s|o!l", array, text, length, absent, omitted));
          assertCount(1, array.get());
          assertEquals(FAILURE, zend_parse_parameters(1, "l", omitted));
        },
        script.sharedArray(),
        script.string("pear"),
        script.nullValue());
    assertEquals(
        "pear 4 9 true",
        text.get() + " " + length.get() + " " + omitted.get() + " " + absent.isNull());
  }

  @Test
  void callbacksBorrowArgumentsAndReturnOwnedResults() {
    FunctionBody identity = (arguments, result) -> ZVAL_COPY(result, arguments.get(0));
    php.define("Identity", identity);
    Zval method =
        script.array(
            script.object(new ZendClass("A").method("same", identity)), script.string("same"));
    for (Zval callable : List.of(script.callable(identity), script.string("identity"), method)) {
      CallInfo info = new CallInfo();
      ZVAL_COPY_VALUE(info.function_name, callable);
      info.retval = script.nullValue();
      info.params = new Zval[] {script.string("pear")};
      info.param_count = 1;
      assertEquals(SUCCESS, zend_call_function(info, null));
      assertCount(2, info.retval);
    }
  }

  @Test
  void aThrowingCallbackLeavesNoResult() {
    Zval result = new Zval();
    call_user_function(
        null,
        null,
        script.callable((arguments, ignored) -> zend_value_error("no")),
        result,
        0,
        null);
    assertTrue(Z_ISUNDEF_P(result));
    assertNotNull(EG_exception());
  }

  @Test
  void onlyAMagicReadFillsRv() {
    Zval object = script.objectWithGet((arguments, result) -> ZVAL_COPY(result, arguments.get(0)));
    script.property(object, "plain", script.integer(1));
    Zval rv = new Zval();
    assertNotSame(rv, zend_read_property(null, Z_OBJ_P(object), "plain", true, rv));
    assertSame(rv, zend_read_property(null, Z_OBJ_P(object), "magic", true, rv));
    assertText("magic", rv);
    assertCount(1, script.keep(rv));
  }

  @Test
  void aTemporaryStringIsOwnedOnlyWhenConverted() {
    Slot<ZendString> tmp = new Slot<>();
    assertEquals(1, GC_REFCOUNT(zval_get_tmp_string(script.string("pear"), tmp)));
    assertTrue(tmp.isNull());
    assertSame(zval_get_tmp_string(script.integer(12), tmp), tmp.get());
    zend_tmp_string_release(tmp.getOrNull());
    assertNull(zval_try_get_string(script.object()));
  }

  @Test
  void aResourceIsDestroyedOnce() {
    int type =
        zend_register_list_destructors_ex(resource -> efree(resource.ptr()), null, "file", 0);
    MemoryBlock state = emalloc(8);
    Zval file = script.nullValue();
    ZVAL_RES(file, zend_register_resource(state, type));
    assertSame(state, zend_fetch_resource(Z_RES_P(file), "file", type));
    zend_list_close(Z_RES_P(file));
    assertTrue(state.isFreed());
    assertNull(zend_fetch_resource(Z_RES_P(file), "file", type));
  }

  @Test
  void walksSeeOrderAndRemovals() {
    HashTable table =
        Z_ARR_P(script.array(script.integer(5), script.integer(6), script.integer(7)));
    zend_hash_apply(
        table, value -> Z_LVAL_P(value) == 6 ? ZEND_HASH_APPLY_REMOVE : ZEND_HASH_APPLY_KEEP);
    List<Long> seen = new ArrayList<>();
    ZEND_HASH_REVERSE_FOREACH_VAL(table, value -> seen.add(Z_LVAL_P(value)));
    Slot<Long> position = new Slot<>();
    Slot<Long> index = new Slot<>();
    zend_hash_internal_pointer_reset_ex(table, position);
    while (zend_hash_get_current_key_ex(table, new Slot<>(), index, position) == HASH_KEY_IS_LONG) {
      seen.add(index.get());
      zend_hash_move_forward_ex(table, position);
    }
    assertEquals(List.of(7L, 5L, 0L, 2L), seen);
  }

  @Test
  void anotherThreadHasNoRuntime() {
    var elsewhere = CompletableFuture.runAsync(() -> emalloc(1), task -> new Thread(task).start());
    assertInstanceOf(
        IllegalStateException.class,
        assertThrows(RuntimeException.class, elsewhere::join).getCause());
  }

  @Test
  void aMethodResultIsOwnedOrDiscarded() {
    ZendClass ce =
        new ZendClass("A")
            .method("second", (arguments, result) -> ZVAL_COPY(result, arguments.get(1)));
    ZendObject object = Z_OBJ_P(script.object(ce));
    Zval pear = script.string("pear");
    zend_call_method_with_2_params(object, null, null, "second", null, script.integer(1), pear);
    assertCount(1, pear);
    zend_call_method_with_2_params(
        object, null, null, "Second", script.nullValue(), script.integer(1), pear);
    assertCount(2, pear);
  }

  @Test
  void aSmartStringGrowsAndOwnsItsBuffer() {
    SmartString builder = new SmartString();
    smart_string_append_long(builder, -1);
    MemoryBlock small = builder.c;
    smart_string_appends(builder, "x".repeat(300));
    smart_string_0(builder);
    assertTrue(small.isFreed());
    assertEquals("-1" + "x".repeat(300), builder.c.toString());
    smart_string_free(builder);
  }

  @Test
  void movingTheInternalPointerIsAWrite() {
    Zval array = script.array(script.integer(5), script.integer(6));
    zend_hash_move_forward(Z_ARR_P(array));
    assertEquals(6, Z_LVAL_P(zend_hash_get_current_data(Z_ARR_P(array))));
    assertRequestTraps(
        Trap.Kind.SHARED_WRITE, s -> zend_hash_internal_pointer_reset(Z_ARR_P(s.sharedArray())));
  }
}
