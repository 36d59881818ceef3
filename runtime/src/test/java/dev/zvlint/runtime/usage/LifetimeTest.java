package dev.zvlint.runtime.usage;

import static dev.zvlint.runtime.Trap.Kind.*;
import static dev.zvlint.runtime.Zend.*;
import static dev.zvlint.runtime.usage.Checks.*;
import static org.junit.jupiter.api.Assertions.*;

import dev.zvlint.runtime.Bailout;
import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.PhpFunction;
import dev.zvlint.runtime.Script;
import dev.zvlint.runtime.Slot;
import dev.zvlint.runtime.Trap;
import dev.zvlint.runtime.ZendRuntime;
import dev.zvlint.runtime.ZendString;
import dev.zvlint.runtime.Zval;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Allocators, requests, globals and bailout. */
class LifetimeTest {
  private final ZendRuntime php = ZendRuntime.open();

  @AfterEach
  void close() {
    php.close();
  }

  @Test
  void eachAllocatorHasItsFamily() {
    php.request(
        script -> {
          List<MemoryBlock> request =
              List.of(
                  emalloc(3),
                  pemalloc(3, false),
                  ecalloc(3, 1),
                  erealloc(emalloc(1), 3),
                  estrdup("ab"),
                  estrndup("abc", 2),
                  safe_emalloc(1, 2, 1));
          List<MemoryBlock> lasting =
              List.of(
                  malloc(3),
                  pemalloc(3, true),
                  calloc(3, 1),
                  realloc(null, 3),
                  strdup("ab"),
                  pestrdup("ab", true),
                  safe_pemalloc(1, 2, 1, true));
          for (List<MemoryBlock> family : List.of(request, lasting)) {
            for (MemoryBlock block : family) {
              assertEquals(3, block.size());
              assertEquals(lasting.contains(block), block.isPersistent());
              pefree(block, block.isPersistent());
            }
          }
        });
  }

  @Test
  void aPartialCopyIsTerminated() {
    php.request(
        script -> {
          MemoryBlock copy = estrndup("pears", 4);
          assertEquals(0, copy.get(4));
          assertEquals("pear", copy.toString());
          efree(copy);
        });
  }

  @Test
  void impossibleSizesBailOut() {
    assertThrows(Bailout.class, () -> safe_emalloc(Long.MAX_VALUE / 2, 3, 0));
    assertThrows(Bailout.class, () -> emalloc(1L << 40));
  }

  private static void failLookup(boolean persistent) {
    MemoryBlock name = pestrndup("Absent", 6, persistent);
    zend_str_tolower(name, 6);
    php_error_docref(null, E_ERROR, "no function %s", name);
    pefree(name, persistent);
  }

  @Test
  void aBailoutReclaimsRequestMemory() {
    php.request(script -> failLookup(false));
    assertTrue(php.bailedOut());
    assertEquals(List.of("no function absent"), php.diagnostics());
    assertEquals(1, php.reclaimed().size());
    assertTrue(php.reclaimed().get(0).isFreed());
  }

  @Test
  void aBailoutLosesPersistentMemory() {
    Trap trap = assertTraps(LEAK, () -> php.request(script -> failLookup(true)));
    assertTrue(trap.subjects().get(0).isPersistent());
  }

  @Test
  void aCaughtBailoutExcusesNothing() {
    assertTraps(
        LEAK, () -> php.request(script -> assertThrows(Bailout.class, () -> failLookup(false))));
  }

  private HashTable registry() {
    HashTable table = php.globals().table("registry");
    zend_hash_init(table, 8, null, null, true);
    return table;
  }

  @Test
  void persistentDataOutlastsRequests() {
    HashTable table = registry();
    malloc(1);
    php.request(script -> zend_hash_str_add_ptr(table, "key", 3, strdup("pear")));
    php.request(
        script -> {
          assertEquals("pear", zend_hash_str_find_ptr(table, "key", 3).toString());
          free(zend_hash_str_find_ptr(table, "key", 3));
          zend_hash_str_del(table, "key");
        });
  }

  @Test
  void aPersistentTableMayNotKeepARequestValue() {
    HashTable table = registry();
    assertTraps(
        REQUEST_MEMORY_KEPT,
        () -> php.request(script -> zend_hash_index_add_ptr(table, 0, emalloc(1))));
  }

  @Test
  void aPersistentTableMayNotKeepARequestKey() {
    HashTable table = registry();
    assertTraps(
        REQUEST_MEMORY_KEPT,
        () ->
            php.request(
                script ->
                    zend_hash_add_empty_element(table, Z_STR_P(script.internedString("key")))));
  }

  @Test
  void aPersistentTableMayNotKeepABorrowedValue() {
    HashTable table = registry();
    assertTraps(
        REQUEST_MEMORY_KEPT,
        () -> php.request(script -> zend_hash_index_add(table, 0, script.string("pear"))));
  }

  static final class Remembering {
    static final List<ZendString> NAMES = new ArrayList<>();

    @PhpFunction
    static void remember(ZendString name, Zval return_value) {
      NAMES.add(zend_string_copy(name));
    }
  }

  @Test
  void aStaticFieldMayKeepRequestMemoryOnlyUntilShutdown() {
    Consumer<Script> body =
        script -> script.call(Remembering.class, "remember", script.string("pear"));
    assertRequestTraps(REQUEST_MEMORY_KEPT, body);
    Remembering.NAMES.clear();
    php.onRequestShutdown(() -> zend_string_release(Remembering.NAMES.remove(0)));
    php.request(body);
    assertEquals(List.of(), Remembering.NAMES);
  }

  @Test
  void aLiteralDiesWithItsRequest() {
    Slot<ZendString> stale = new Slot<>();
    php.request(script -> stale.set(Z_STR_P(script.internedString("pear"))));
    assertTraps(USE_AFTER_FREE, () -> ZSTR_LEN(stale.get()));
  }

  @Test
  void persistentValuesAreCountedOnlyIfLocalOrInterned() {
    ZendString local = zend_string_init("local", true);
    GC_MAKE_PERSISTENT_LOCAL(local);
    ZendString interned = zend_new_interned_string(zend_string_init("interned", true));
    ZendString shared = zend_string_init("shared", true);
    php.request(
        script -> {
          ZVAL_STR_COPY(script.nullValue(), local);
          ZVAL_STR_COPY(script.nullValue(), interned);
        });
    assertTraps(PERSISTENT_COUNT, () -> php.request(script -> zend_string_copy(shared)));
  }

  @Test
  void aPersistentValueIsSharedOnceAGlobalHoldsIt() {
    php.startRequest();
    ZendString fresh = zend_string_init("fresh", true);
    zend_string_release(zend_string_copy(fresh));
    php.globals().setField("name", fresh);
    assertTraps(PERSISTENT_COUNT, () -> zend_string_copy(fresh));
  }
}
