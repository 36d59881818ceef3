package dev.zvlint.runtime.usage;

import static dev.zvlint.runtime.Zend.*;
import static dev.zvlint.runtime.usage.Checks.*;
import static org.junit.jupiter.api.Assertions.*;

import dev.zvlint.runtime.HashTable;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.ZendString;
import dev.zvlint.runtime.Zval;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The exact counts and flags of PHP 7/8 values. */
class CountingTest extends InRequest {
  @Test
  void newValuesHaveOneHolderAndDieWithIt() {
    ZendString string = zend_string_init("pear", 4, false);
    HashTable array = zend_new_array(0);
    assertEquals(List.of(1, 1), List.of(GC_REFCOUNT(string), GC_REFCOUNT(array)));
    zend_string_release(string);
    zend_array_release(array);
    assertTrue(string.isFreed() && array.isFreed());
  }

  @Test
  void aTableWithoutItsDestructorLeavesItsElements() {
    HashTable table = zend_new_array(0);
    ZendString string = zend_string_init("pear", 4, false);
    Zval element = new Zval();
    ZVAL_STR(element, string);
    zend_hash_next_index_insert(table, element);
    table.setDestructor(null);
    zend_array_release(table);
    assertEquals(1, GC_REFCOUNT(string));
    zend_string_release(string);
  }

  @Test
  void theCurrentKeyIsCopied() {
    Zval array = new Zval();
    Zval key = new Zval();
    array_init(array);
    add_assoc_long(array, "pear", 1);
    zend_hash_get_current_key_zval(Z_ARR_P(array), key);
    assertEquals(2, Z_REFCOUNT_P(key));
    zval_ptr_dtor(key);
    zend_hash_move_forward(Z_ARR_P(array));
    zend_hash_get_current_key_zval(Z_ARR_P(array), key);
    assertEquals(IS_NULL, Z_TYPE_P(key));
    zval_ptr_dtor(array);
  }

  @Test
  void aStringIsReleasedWhenItBecomesANumber() {
    Zval number = new Zval();
    ZVAL_STRING(number, "12 pears");
    ZendString text = Z_STR_P(number);
    convert_scalar_to_number(number);
    assertEquals(12, Z_LVAL_P(number));
    assertTrue(text.isFreed());
    ZVAL_STRING(number, "1.5");
    convert_scalar_to_number(number);
    assertEquals(1.5, Z_DVAL_P(number));
  }

  @Test
  void aBasenameIsANewStringUnlessItIsEmpty() {
    ZendString name = php_basename("/a/pear.c/", 10, ".c", 2);
    assertEquals("pear", ZSTR_VAL(name).toString());
    assertEquals(1, GC_REFCOUNT(name));
    zend_string_release(name);
    assertTrue(ZSTR_IS_INTERNED(php_basename("//", 2, null, 0)));
  }

  @Test
  void aTableHoldsItsKey() {
    HashTable array = zend_new_array(0);
    ZendString key = zend_string_init("pear", false);
    zend_hash_add_empty_element(array, key);
    assertEquals(2, GC_REFCOUNT(key));
    zend_string_release(key);
    assertEquals(1, GC_REFCOUNT(key));
    zend_array_release(array);
    assertTrue(key.isFreed());
  }

  @Test
  void guardedAddrefsCountOnlyMutableStrings() {
    ZendString counted = Z_STR_P(script.string("pear"));
    ZendString interned = Z_STR_P(script.internedString("pear"));
    for (ZendString string : List.of(counted, interned)) {
      if ((GC_FLAGS(string) & GC_IMMUTABLE) == 0) {
        GC_ADDREF(string);
      }
      GC_TRY_ADDREF(string);
      zend_string_addref(string);
    }
    assertEquals(List.of(4, 1), List.of(GC_REFCOUNT(counted), GC_REFCOUNT(interned)));
    assertEquals(IS_STRING, GC_TYPE(counted));
    GC_SET_REFCOUNT(counted, 1);
  }

  @Test
  void anOutParameterIsOwnedByTheCaller() {
    Zval out = new Zval();
    ZVAL_STRING(out, "pear");
    assertCount(1, out);
    zval_ptr_dtor(out);
    assertTrue(Z_STR_P(out).isFreed());
  }

  @Test
  void eachElementNeedsItsOwnReference() {
    Zval array = script.array();
    Zval value = new Zval();
    ZVAL_STRING(value, "pear");
    assertTrue(Z_REFCOUNTED_P(value));
    Z_ADDREF_P(value);
    add_index_zval(array, 0, value);
    Z_TRY_ADDREF_P(value);
    add_index_zval(array, 1, value);
    assertCount(3, value);
    zval_ptr_dtor(value);
    assertCount(2, value);
  }

  @Test
  void copiesCountAndMovesDoNot() {
    Zval source = new Zval();
    Zval first = script.nullValue();
    Zval second = script.nullValue();
    ZVAL_STRING(source, "pear");
    ZVAL_COPY(first, source);
    assertCount(2, source);
    ZVAL_COPY(second, source);
    assertCount(3, source);
    zval_ptr_dtor(source);
    assertCount(2, first);
    ZVAL_COPY_VALUE(source, second);
    assertCount(2, source);
  }

  @Test
  void aPairCanBeFilledWithOneCopy() {
    Zval source = new Zval();
    ZVAL_STRING(source, "pear");
    Zval first = script.nullValue();
    ZVAL_COPY(first, source);
    assertCount(2, script.keep(source));
    assertCount(2, script.copy(script.string("plum")));
  }

  @Test
  void dupCopiesArraysAndCopyOrDupCopiesPersistentValues() {
    Zval array = script.array();
    Zval copy = script.nullValue();
    ZVAL_DUP(copy, array);
    assertNotSame(Z_ARR_P(array), Z_ARR_P(copy));
    assertCount(1, array);

    Zval persistent = new Zval();
    ZVAL_PSTRING(persistent, "pear");
    assertNotEquals(0, GC_FLAGS(Z_STR_P(persistent)) & GC_PERSISTENT);
    Zval local = script.nullValue();
    ZVAL_COPY_OR_DUP(local, persistent);
    assertCount(1, persistent);
    assertFalse(Z_STR_P(local).isPersistent());
    ZVAL_COPY_OR_DUP(script.nullValue(), local);
    assertCount(2, local);
    zend_string_release(Z_STR_P(persistent));
  }

  private void assertInitialises(int type, boolean counted, Consumer<Zval> macro) {
    Zval zval = new Zval();
    macro.accept(zval);
    assertEquals(type, Z_TYPE_P(zval));
    assertEquals(counted, Z_REFCOUNTED_P(zval));
    if (counted) {
      assertCount(1, zval);
    }
    zval_ptr_dtor(zval);
  }

  @Test
  void initialisersSetTypeAndCountedFlag() {
    assertInitialises(IS_UNDEF, false, Zend::ZVAL_UNDEF);
    assertInitialises(IS_NULL, false, Zend::ZVAL_NULL);
    assertInitialises(IS_FALSE, false, Zend::ZVAL_FALSE);
    assertInitialises(IS_TRUE, false, Zend::ZVAL_TRUE);
    assertInitialises(IS_TRUE, false, z -> ZVAL_BOOL(z, true));
    assertInitialises(IS_LONG, false, z -> ZVAL_LONG(z, 5));
    assertInitialises(IS_DOUBLE, false, z -> ZVAL_DOUBLE(z, 0.5));
    assertInitialises(IS_STRING, true, z -> ZVAL_STR(z, zend_string_init("ab", false)));
    assertInitialises(IS_STRING, false, z -> ZVAL_STR(z, ZSTR_CHAR('a')));
    assertInitialises(IS_STRING, true, z -> ZVAL_STRINGL(z, "abc", 1));
    assertInitialises(IS_STRING, true, z -> ZVAL_NEW_STR(z, zend_string_init("ab", false)));
    assertInitialises(IS_STRING, false, z -> ZVAL_INTERNED_STR(z, ZSTR_CHAR('a')));
    assertInitialises(IS_STRING, false, Zend::ZVAL_EMPTY_STRING);
    assertInitialises(IS_STRING, false, z -> ZVAL_STRINGL_FAST(z, "ab", 0));
    assertInitialises(IS_STRING, false, z -> ZVAL_STRINGL_FAST(z, "ab", 1));
    assertInitialises(IS_STRING, true, z -> ZVAL_STRINGL_FAST(z, "ab", 2));
    assertInitialises(IS_ARRAY, true, z -> ZVAL_ARR(z, zend_new_array(0)));
    assertInitialises(IS_ARRAY, false, Zend::ZVAL_EMPTY_ARRAY);
    assertInitialises(IS_OBJECT, true, z -> ZVAL_OBJ(z, zend_objects_new(new ZendClass("A"))));
    assertInitialises(IS_RESOURCE, true, z -> ZVAL_RES(z, zend_register_resource(null, 0)));
  }

  @Test
  void copyingInitialisersTakeAReference() {
    Zval string = script.string("pear");
    Zval object = script.object();
    ZVAL_STR_COPY(script.nullValue(), Z_STR_P(string));
    ZVAL_OBJ_COPY(script.nullValue(), Z_OBJ_P(object));
    assertCount(2, string);
    assertCount(2, object);
  }

  private static String flags(Zval zval) {
    return (Z_REFCOUNTED_P(zval) ? "counted " : "")
        + (Z_COLLECTABLE_P(zval) ? "collectable " : "")
        + (Z_COPYABLE_P(zval) ? "copyable " : "")
        + (Z_IMMUTABLE_P(zval) ? "immutable " : "");
  }

  /** PHP 7.0 differs in one column: it calls counted strings copyable, and immutable arrays not. */
  @Test
  void typeFlags() {
    assertEquals("", flags(script.integer(1)));
    assertEquals("counted ", flags(script.string("pear")));
    assertEquals("", flags(script.internedString("pear")));
    assertEquals("counted collectable copyable ", flags(script.array()));
    assertEquals("copyable immutable ", flags(script.immutableArray(script.string("pear"))));
    assertEquals("counted collectable ", flags(script.object()));
    assertEquals("counted ", flags(script.resource()));
    assertEquals("counted ", flags(script.reference(script.array())));
  }

  @Test
  void integersAreNeverShared() {
    Zval a = script.integer(42);
    Zval b = script.copy(a);
    ZVAL_LONG(a, Z_LVAL_P(a) + 1);
    assertEquals(List.of(43L, 42L), List.of(Z_LVAL_P(a), Z_LVAL_P(b)));
    script.unset(a);
    assertEquals(List.of(IS_UNDEF, IS_LONG), List.of(Z_TYPE_P(a), Z_TYPE_P(b)));
  }

  @Test
  void aWriteSeparatesASharedArray() {
    Zval a = script.array();
    Zval b = script.nullValue();
    assertCount(1, a);
    script.assign(b, a);
    assertCount(2, a);
    script.append(a, script.integer(1));
    assertArray(1, 1, a);
    assertArray(1, 0, b);
    HashTable separated = Z_ARR_P(a);
    script.unset(a);
    assertTrue(separated.isFreed());
    assertArray(1, 0, b);
  }

  @Test
  void separationMakesTheEmptyArrayMutable() {
    Zval a = script.nullValue();
    ZVAL_EMPTY_ARRAY(a);
    SEPARATE_ARRAY(a);
    assertTrue(Z_REFCOUNTED_P(a));
    assertArray(1, 0, a);
  }

  @Test
  void objectsAreNotSeparated() {
    Zval a = script.share(script.object());
    SEPARATE_ZVAL_NOREF(a);
    assertCount(2, a);
  }

  @Test
  void aWriteThroughAReferenceReachesBothNames() {
    Zval a = script.array();
    Zval b = script.reference(a);
    assertCount(2, a);
    assertArray(1, 0, a);
    script.append(b, script.integer(1));
    assertCount(2, a);
    assertArray(1, 1, a);
  }

  @Test
  void referencesAndValuesShareAnArrayUntilAWrite() {
    Zval a = script.array();
    Zval c = script.copy(script.copy(a));
    assertArray(3, 0, a);
    Zval d = script.reference(c);
    assertCount(2, d);
    assertArray(3, 0, d);
    script.append(d, script.integer(1));
    assertArray(2, 0, a);
    assertCount(2, c);
    assertArray(1, 1, c);
  }

  @Test
  void passingAReferenceByValueCopiesNoArray() {
    Zval a = script.array();
    script.reference(a);
    Zval count =
        script.call((arguments, result) -> ZVAL_LONG(result, Z_REFCOUNT_P(arguments.get(0))), a);
    assertEquals(2, Z_LVAL_P(count));
    assertArray(1, 0, a);
  }

  private static void assertArray(int count, int size, Zval variable) {
    assertCount(count, ZVAL_DEREF(variable));
    assertEquals(size, zend_hash_num_elements(Z_ARR_P(ZVAL_DEREF(variable))));
  }
}
