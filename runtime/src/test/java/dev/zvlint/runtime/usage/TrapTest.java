package dev.zvlint.runtime.usage;

import static dev.zvlint.runtime.Trap.Kind.*;
import static dev.zvlint.runtime.Zend.*;
import static dev.zvlint.runtime.usage.Checks.*;
import static org.junit.jupiter.api.Assertions.*;

import dev.zvlint.runtime.CharPtr;
import dev.zvlint.runtime.CodeSite;
import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Scope;
import dev.zvlint.runtime.Script;
import dev.zvlint.runtime.Slot;
import dev.zvlint.runtime.SmartStr;
import dev.zvlint.runtime.Trap;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendRuntime;
import dev.zvlint.runtime.Zval;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The faults within one request. */
class TrapTest {
  private static Zval unsetCopy(Script script, Zval variable) {
    Zval stale = new Zval();
    ZVAL_COPY_VALUE(stale, variable);
    script.unset(variable);
    return stale;
  }

  @Test
  void useAfterFree() {
    assertRequestTraps(USE_AFTER_FREE, s -> Z_STRLEN_P(unsetCopy(s, s.string("pear"))));
    assertRequestTraps(
        USE_AFTER_FREE,
        s -> {
          Zval string = s.string("pear");
          CharPtr buffer = Z_STRVAL_P(string);
          s.unset(string);
          zend_error(E_WARNING, "%s", buffer.plus(1));
        });
    assertRequestTraps(
        USE_AFTER_FREE,
        s -> {
          Zval array = s.array(s.integer(1));
          Zval element = zend_hash_index_find(Z_ARR_P(array), 0);
          s.unset(array);
          Z_TYPE_P(element);
        });
    assertRequestTraps(
        USE_AFTER_FREE,
        s -> {
          MemoryBlock block = estrdup("pear");
          assertEquals("pear", erealloc(block, 64).toString());
          block.get(0);
        });
  }

  @Test
  void doubleFree() {
    assertRequestTraps(DOUBLE_FREE, s -> zval_ptr_dtor(s.string("pear")));
    assertRequestTraps(DOUBLE_FREE, s -> add_next_index_zval(s.array(), s.object()));
    assertRequestTraps(
        DOUBLE_FREE,
        s -> {
          MemoryBlock block = emalloc(1);
          efree(block);
          efree(block);
        });
  }

  @Test
  void leaks() {
    assertRequestTraps(LEAK, s -> Z_ADDREF_P(s.array()));
    assertRequestTraps(LEAK, s -> malloc(1));
    assertRequestTraps(LEAK, s -> smart_str_appendc(new SmartStr(), 'x'));
    assertRequestTraps(LEAK, s -> s.call((arguments, result) -> array_init(result)));
    assertRequestTraps(LEAK, s -> zend_hash_destroy(zend_new_array(0)));
  }

  @Test
  void aTableOnTheHeapNeedsBothDestroyAndFree() {
    Function<Script, HashTable> filled =
        s -> {
          HashTable table = ALLOC_HASHTABLE();
          zend_hash_init(table, 0, null, ZVAL_PTR_DTOR, false);
          zend_hash_index_update(table, 0, s.integer(1));
          return table;
        };
    assertRequestTraps(LEAK, s -> zend_hash_destroy(filled.apply(s)));
    assertRequestTraps(LEAK, s -> FREE_HASHTABLE(filled.apply(s)));
    ZendRuntime.run(
        s -> {
          HashTable table = filled.apply(s);
          zend_hash_destroy(table);
          FREE_HASHTABLE(table);
          zend_array_destroy(filled.apply(s));
        });
  }

  @Test
  void immutableValues() {
    assertRequestTraps(IMMUTABLE_WRITE, s -> add_next_index_long(s.immutableArray(), 1));
    assertRequestTraps(IMMUTABLE_WRITE, s -> Z_STRVAL_P(s.internedString("pear")).set(0, 'P'));
    assertRequestTraps(NOT_REFCOUNTED, s -> GC_ADDREF(ZSTR_CHAR('a')));
    assertRequestTraps(NOT_REFCOUNTED, s -> Z_ADDREF_P(s.integer(1)));
    assertRequestTraps(NOT_REFCOUNTED, s -> Z_DELREF_P(s.immutableArray()));
    assertRequestTraps(NOT_REFCOUNTED, s -> ZVAL_ARR(s.nullValue(), Z_ARR_P(s.immutableArray())));
  }

  @Test
  void sharedValues() {
    assertRequestTraps(SHARED_WRITE, s -> add_assoc_long(s.sharedArray(), "k", 1));
    assertRequestTraps(SHARED_WRITE, s -> memset(Z_STRVAL_P(s.share(s.string("pear"))), 'x', 1));
    assertRequestTraps(
        SHARED_WRITE,
        s -> ZEND_HASH_FOREACH_VAL(Z_ARR_P(s.sharedArray(s.string("1"))), Zend::convert_to_long));
    assertRequestTraps(SHARED_FREE, s -> zend_array_destroy(Z_ARR_P(s.sharedArray())));
    assertRequestTraps(SHARED_FREE, s -> zend_string_free(Z_STR_P(s.share(s.string("pear")))));
    assertRequestTraps(SHARED_FREE, s -> efree(ZSTR_CHAR('a')));
    ZendRuntime.run(
        s -> {
          Zval array = s.sharedArray();
          HT_ALLOW_COW_VIOLATION(Z_ARR_P(array));
          assertEquals(SUCCESS, add_next_index_long(array, 1));
        });
  }

  @Test
  void wrongAllocator() {
    assertRequestTraps(WRONG_ALLOCATOR, s -> efree(malloc(1)));
    assertRequestTraps(WRONG_ALLOCATOR, s -> free(emalloc(1)));
    assertRequestTraps(WRONG_ALLOCATOR, s -> erealloc(calloc(1, 1), 2));
    assertRequestTraps(
        WRONG_ALLOCATOR, s -> zend_string_release_ex(zend_string_init("a", false), true));
    assertRequestTraps(WRONG_ALLOCATOR, s -> ZVAL_PSTRING(s.nullValue(), "pear"));
    assertRequestTraps(WRONG_ALLOCATOR, s -> efree(Z_STRVAL_P(s.string("pear"))));
    assertRequestTraps(WRONG_ALLOCATOR, s -> efree("a literal"));
  }

  @Test
  void badReads() {
    assertRequestTraps(UNSET_READ, s -> zval_ptr_dtor(new Zval()));
    assertRequestTraps(UNSET_READ, s -> add_next_index_zval(s.array(), emalloc(16).zval("z")));
    assertRequestTraps(UNSET_READ, s -> zend_hash_num_elements(new HashTable()));
    assertRequestTraps(WRONG_TYPE, s -> Z_LVAL_P(s.reference(s.integer(1))));
    assertRequestTraps(OUT_OF_BOUNDS, s -> strcpy(emalloc(4), "pear"));
  }

  @Test
  void overwritingAByReferenceSlot() {
    assertRequestTraps(
        BROKEN_REFERENCE,
        s ->
            s.call(
                (arguments, result) -> ZVAL_LONG(arguments.get(0), 1), Set.of(0), s.nullValue()));
  }

  @Test
  void stackMemoryEndsWithItsScope() {
    assertRequestTraps(
        SCOPE_CLOSED,
        s -> {
          Zval local;
          try (Scope scope = new Scope()) {
            local = scope.zval();
            ZVAL_NULL(local);
          }
          Z_TYPE_P(local);
        });
    assertRequestTraps(
        SCOPE_CLOSED,
        s -> {
          List<Zval> kept = new ArrayList<>();
          s.call((arguments, result) -> kept.addAll(arguments), s.integer(1));
          Z_LVAL_P(kept.get(0));
        });
  }

  private static MemoryBlock allocate() {
    return emalloc(1);
  }

  private static void release(MemoryBlock block) {
    efree(block);
  }

  private static void use(MemoryBlock block) {
    block.get(0);
  }

  @Test
  void sitesAreTheCallingFrames() {
    Trap trap =
        assertRequestTraps(
            USE_AFTER_FREE,
            s -> {
              MemoryBlock block = allocate();
              release(block);
              use(block);
            });
    assertTrue(trap.allocationSite().describe().contains("allocate(TrapTest.java:"));
    assertTrue(trap.releaseSite().describe().contains("release(TrapTest.java:"));
    assertTrue(trap.faultSite().describe().contains("use(TrapTest.java:"));
  }

  private record Line(String describe) implements CodeSite {}

  @Test
  void anInterpreterSuppliesItsOwnSites() {
    Slot<Line> now = new Slot<>(new Line("a.c:1"));
    Trap trap =
        assertRequestTraps(
            DOUBLE_FREE,
            s -> {
              ZendRuntime.current().locateWith(now::get);
              MemoryBlock block = emalloc(1);
              now.set(new Line("a.c:2"));
              efree(block);
              now.set(new Line("a.c:3"));
              efree(block);
            });
    assertEquals(
        """
        DOUBLE_FREE: a freed block is released again
          fault at a.c:3
          block allocated at a.c:1, released at a.c:2""",
        trap.getMessage());
  }
}
