package dev.zvlint.runtime.usage;

import static dev.zvlint.runtime.Zend.*;
import static dev.zvlint.runtime.usage.Checks.*;
import static org.junit.jupiter.api.Assertions.*;

import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Trap;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.Zval;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Destructors, clones and error handlers. */
class ScriptCodeTest extends InRequest {
  private final List<String> events = new ArrayList<>();

  private static ZendClass destructing(Runnable destructor) {
    return new ZendClass("Tag").method("__destruct", (arguments, result) -> destructor.run());
  }

  @Test
  void aDestructorRunsBeforeFreeObjAndOnlyOnceThoughItSavesItsObject() {
    Zval saved = script.nullValue();
    ZendClass type =
        new ZendClass("Phoenix")
            .onDestruct(
                object -> {
                  events.add("destruct");
                  ZVAL_OBJ_COPY(saved, object);
                })
            .onFree(object -> events.add("free"));
    script.unset(script.object(type));
    assertEquals(List.of("destruct"), events);
    assertCount(1, saved);
    script.unset(saved);
    assertEquals(List.of("destruct", "free"), events);
  }

  @Test
  void aDestructorRunsThoughAnExceptionIsOnItsWay() {
    Zval object =
        script.object(
            destructing(
                () -> events.add("sees " + (EG_exception() == null ? "null" : "an exception"))));
    ZendObject thrown = zend_throw_exception(null, "first", 0);
    script.unset(object);
    assertEquals(List.of("sees null"), events);
    assertSame(thrown, EG_exception());
  }

  @Test
  void theCollectorCallsDestructors() {
    Zval object = script.object(destructing(() -> events.add("destruct")));
    script.unset(script.property(object, "self", object));
    assertEquals(List.of(), events);
    assertEquals(1, gc_collect_cycles());
    assertEquals(List.of("destruct"), events);
  }

  @Test
  void aDestructorThatReleasesItsObjectAgainTraps() {
    assertRequestTraps(
        Trap.Kind.DOUBLE_FREE,
        script -> {
          Zval field = new Zval();
          object_init_ex(field, destructing(() -> zval_ptr_dtor(field)));
          zval_ptr_dtor(field);
        });
  }

  @Test
  void aCloneSharesThePropertiesAndCallsItsMethod() {
    Zval name = script.string("fig");
    ZendClass type = new ZendClass("Pair").method("__clone", (none, result) -> events.add("clone"));
    Zval original = script.property(script.object(type), "name", name);
    assertNotSame(Z_OBJ_P(original), Z_OBJ_P(script.cloneOf(original)));
    assertCount(3, name);
    assertEquals(List.of("clone"), events);
  }

  @Test
  void onlyACloneHandlerGivesTheCloneAStruct() {
    ZendClass type = new ZendClass("Point").onCreate(ScriptCodeTest::inAStruct);
    Zval original = script.object(type);
    assertTraps(Trap.Kind.WRONG_TYPE, () -> Z_OBJ_P(script.cloneOf(original)).host());
    type.onClone(object -> inAStruct(object.ce()));
    assertNotSame(Z_OBJ_P(original).host(), Z_OBJ_P(script.cloneOf(original)).host());
  }

  private static ZendObject inAStruct(ZendClass type) {
    MemoryBlock struct = zend_object_alloc(64, type);
    zend_object_std_init(struct.object("std"), type);
    return struct.object("std");
  }

  @Test
  void anErrorHandlerHearsOfErrorsButNotOfItsOwn() {
    script.onError(
        (arguments, result) -> {
          events.add(Z_LVAL_P(arguments.get(0)) + " " + Z_STRVAL_P(arguments.get(1)));
          zend_error(E_NOTICE, "inner");
        });
    zend_error(E_WARNING, "one");
    php_error_docref(null, E_NOTICE, "two");
    assertEquals(List.of("2 one", "8 two"), events);
  }
}
