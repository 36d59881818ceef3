package dev.zvlint.runtime.usage;

import static dev.zvlint.runtime.Zend.*;
import static dev.zvlint.runtime.usage.Checks.*;
import static org.junit.jupiter.api.Assertions.*;

import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Trap;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.Zval;
import java.util.List;
import org.junit.jupiter.api.Test;

class CollectorTest extends InRequest {
  private Zval cycle() {
    Zval object = script.object();
    return script.property(object, "self", object);
  }

  @Test
  void onlyTheCollectingReleaseBuffersARoot() {
    Zval array = script.array();
    Z_ADDREF_P(array);
    zval_ptr_dtor_nogc(array);
    script.unset(script.share(script.string("pear")));
    assertEquals(0, php.rootBufferSize());
    script.unset(script.copy(array));
    assertEquals(1, php.rootBufferSize());
    script.unset(array);
    assertEquals(0, php.rootBufferSize());
  }

  @Test
  void aCycleLastsWhileItIsHeld() {
    Zval held = cycle();
    ZendObject object = Z_OBJ_P(held);
    script.unset(script.copy(held));
    assertEquals(0, gc_collect_cycles());
    script.unset(held);
    assertEquals(1, GC_REFCOUNT(object));
    assertEquals(1, gc_collect_cycles());
    assertTrue(object.isFreed());
  }

  @Test
  void aFullBufferStartsACollection() {
    for (int i = 0; i < 10_000; i++) {
      script.unset(cycle());
    }
    assertEquals(10_000, php.rootBufferSize());
    script.unset(cycle());
    assertEquals(0, php.rootBufferSize());
  }

  @Test
  void aCycleReleasedWithoutTheCollectorLeaks() {
    assertRequestTraps(
        Trap.Kind.LEAK,
        inner -> {
          Zval object = inner.object();
          zval_dtor(inner.property(object, "self", object));
          ZVAL_NULL(object);
        });
  }

  @Test
  void getGcShowsACycleThroughAStruct() {
    ZendClass box =
        new ZendClass("Box")
            .onCreate(
                ce -> {
                  ZendObject object = zend_object_alloc(72, ce).object("std");
                  zend_object_std_init(object, ce);
                  return object;
                })
            .onFree(
                object -> {
                  zval_ptr_dtor(object.host().zval("value"));
                  zend_object_std_dtor(object);
                })
            .onGetGc(object -> List.of(object.host().zval("value")));
    Zval variable = script.object(box);
    MemoryBlock struct = Z_OBJ_P(variable).host();
    ZVAL_COPY(struct.zval("value"), variable);
    script.unset(variable);
    assertEquals(1, gc_collect_cycles());
    assertTrue(struct.isFreed());
  }
}
