package dev.zvlint.runtime;

import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Reading, setting, copying and separating PHP 7/8 zvals. */
public abstract class ZvalApi extends StringApi {
  ZvalApi() {}

  /** A temporary zval, filled by one of the ZVAL macros. */
  static Zval temporary(Consumer<Zval> fill) {
    Zval zval = new Zval();
    fill.accept(zval);
    return zval;
  }

  public static int Z_TYPE_P(Zval zval) {
    return zval.type();
  }

  public static boolean Z_ISREF_P(Zval zval) {
    return zval.is(IS_REFERENCE);
  }

  public static boolean Z_ISUNDEF_P(Zval zval) {
    return zval.is(IS_UNDEF);
  }

  public static boolean Z_ISNULL_P(Zval zval) {
    return zval.is(IS_NULL);
  }

  public static long Z_LVAL_P(Zval zval) {
    return zval.payload(Long.class);
  }

  public static double Z_DVAL_P(Zval zval) {
    return zval.payload(Double.class);
  }

  public static ZendString Z_STR_P(Zval zval) {
    return zval.payload(ZendString.class);
  }

  public static CharPtr Z_STRVAL_P(Zval zval) {
    return ZSTR_VAL(Z_STR_P(zval));
  }

  public static long Z_STRLEN_P(Zval zval) {
    return ZSTR_LEN(Z_STR_P(zval));
  }

  public static HashTable Z_ARR_P(Zval zval) {
    return zval.payload(HashTable.class);
  }

  public static HashTable Z_ARRVAL_P(Zval zval) {
    return Z_ARR_P(zval);
  }

  public static ZendObject Z_OBJ_P(Zval zval) {
    return zval.payload(ZendObject.class);
  }

  public static ZendClass Z_OBJCE_P(Zval zval) {
    return Z_OBJ_P(zval).ce();
  }

  public static HashTable Z_OBJPROP_P(Zval zval) {
    return Z_OBJ_P(zval).properties();
  }

  public static ZendResource Z_RES_P(Zval zval) {
    return zval.payload(ZendResource.class);
  }

  public static ZendReference Z_REF_P(Zval zval) {
    return zval.payload(ZendReference.class);
  }

  public static Zval Z_REFVAL_P(Zval zval) {
    return Z_REF_P(zval).value();
  }

  public static @Nullable Object Z_PTR_P(Zval zval) {
    return zval.type() < IS_LONG ? null : zval.payload;
  }

  public static void ZVAL_UNDEF(Zval zval) {
    zval.setType(IS_UNDEF);
  }

  public static void ZVAL_NULL(Zval zval) {
    zval.setType(IS_NULL);
  }

  public static void ZVAL_FALSE(Zval zval) {
    zval.setType(IS_FALSE);
  }

  public static void ZVAL_TRUE(Zval zval) {
    zval.setType(IS_TRUE);
  }

  public static void ZVAL_BOOL(Zval zval, boolean value) {
    zval.setType(value ? IS_TRUE : IS_FALSE);
  }

  public static void ZVAL_LONG(Zval zval, long value) {
    zval.set(IS_LONG, value, false);
  }

  public static void ZVAL_DOUBLE(Zval zval, double value) {
    zval.set(IS_DOUBLE, value, false);
  }

  public static void ZVAL_PTR(Zval zval, @Nullable Object pointer) {
    zval.set(IS_PTR, pointer, false);
  }

  public static void ZVAL_STR(Zval zval, ZendString string) {
    zval.setCounted(string, !ZSTR_IS_INTERNED(string));
  }

  public static void ZVAL_NEW_STR(Zval zval, ZendString string) {
    zval.setCounted(string, true);
  }

  public static void ZVAL_INTERNED_STR(Zval zval, ZendString string) {
    zval.setCounted(string, false);
  }

  public static void ZVAL_STR_COPY(Zval zval, ZendString string) {
    ZVAL_STR(zval, zend_string_copy(string));
  }

  public static void ZVAL_STRINGL(Zval zval, CharSequence text, long length) {
    ZVAL_NEW_STR(zval, zend_string_init(text, length, false));
  }

  public static void ZVAL_STRING(Zval zval, CharSequence text) {
    ZVAL_STRINGL(zval, text, strlen(text));
  }

  public static void ZVAL_STRINGL_FAST(Zval zval, CharSequence text, long length) {
    ZVAL_STR(zval, zend_string_init_fast(text, length));
  }

  public static void ZVAL_PSTRINGL(Zval zval, CharSequence text, long length) {
    ZVAL_NEW_STR(zval, zend_string_init(text, length, true));
  }

  public static void ZVAL_PSTRING(Zval zval, CharSequence text) {
    ZVAL_PSTRINGL(zval, text, strlen(text));
  }

  public static void ZVAL_EMPTY_STRING(Zval zval) {
    ZVAL_INTERNED_STR(zval, ZSTR_EMPTY_ALLOC());
  }

  public static void ZVAL_CHAR(Zval zval, int c) {
    ZVAL_INTERNED_STR(zval, ZSTR_CHAR(c));
  }

  /** Marks the zval refcounted even if the array is immutable, as the macro does. */
  public static void ZVAL_ARR(Zval zval, HashTable array) {
    zval.setCounted(array, true);
  }

  public static void ZVAL_EMPTY_ARRAY(Zval zval) {
    zval.setCounted(ZendRuntime.current().emptyArray, false);
  }

  public static void ZVAL_OBJ(Zval zval, ZendObject object) {
    zval.setCounted(object, true);
  }

  public static void ZVAL_OBJ_COPY(Zval zval, ZendObject object) {
    object.addRef();
    ZVAL_OBJ(zval, object);
  }

  public static void ZVAL_RES(Zval zval, ZendResource resource) {
    zval.setCounted(resource, true);
  }

  public static void ZVAL_REF(Zval zval, ZendReference reference) {
    zval.setCounted(reference, true);
  }

  public static void ZVAL_NEW_REF(Zval zval, Zval value) {
    ZVAL_REF(zval, ZendReference.around(value));
  }

  public static void ZVAL_MAKE_REF(Zval zval) {
    if (!Z_ISREF_P(zval)) {
      ZVAL_NEW_REF(zval, zval);
    }
  }

  /** Returns what the macro assigns to its argument. */
  public static Zval ZVAL_DEREF(Zval zval) {
    return zval.deref();
  }

  public static void ZVAL_UNREF(Zval zval) {
    ZendReference reference = Z_REF_P(zval);
    zval.copyValue(reference.value());
    reference.free(false);
  }

  public static void zend_unwrap_reference(Zval zval) {
    ZendReference reference = Z_REF_P(zval);
    if (GC_REFCOUNT(reference) == 1) {
      ZVAL_UNREF(zval);
    } else {
      reference.delRef();
      ZVAL_COPY(zval, reference.value());
    }
  }

  public static void ZVAL_COPY_VALUE(Zval destination, Zval source) {
    destination.copyValue(source);
  }

  public static void ZVAL_COPY(Zval destination, Zval source) {
    destination.copyValue(source);
    destination.tryAddRef();
  }

  public static void ZVAL_COPY_DEREF(Zval destination, Zval source) {
    ZVAL_COPY(destination, source.deref());
  }

  public static void ZVAL_DUP(Zval destination, Zval source) {
    if (source.is(IS_ARRAY)) {
      ZVAL_ARR(destination, Z_ARR_P(source).duplicate());
    } else {
      ZVAL_COPY(destination, source);
    }
  }

  public static void ZVAL_COPY_OR_DUP(Zval destination, Zval source) {
    if (!source.isRefcounted() || !source.counted().persistent) {
      ZVAL_COPY(destination, source);
    } else if (source.is(IS_STRING)) {
      ZVAL_NEW_STR(destination, zend_string_dup(Z_STR_P(source), false));
    } else {
      ZVAL_DUP(destination, source);
    }
  }

  public static void ZVAL_ZVAL(Zval destination, Zval source, boolean copy, boolean release) {
    if (Z_ISREF_P(source)) {
      ZVAL_COPY(destination, source.deref());
      if (release || !copy) {
        zval_ptr_dtor(source);
      }
    } else if (copy && !release) {
      ZVAL_COPY(destination, source);
    } else {
      ZVAL_COPY_VALUE(destination, source);
    }
  }

  public static void zval_copy_ctor(Zval zval) {
    if (zval.is(IS_ARRAY)) {
      ZVAL_DUP(zval, zval);
    } else {
      zval.tryAddRef();
    }
  }

  /** The usual copy constructor. A reference that nobody else holds is copied as its value. */
  public static void zval_add_ref(Zval zval) {
    if (Z_ISREF_P(zval) && Z_REFCOUNT_P(zval) == 1) {
      ZVAL_COPY(zval, zval.deref());
    } else {
      zval.tryAddRef();
    }
  }

  public static void SEPARATE_ARRAY(Zval zval) {
    HashTable array = Z_ARR_P(zval);
    if (GC_REFCOUNT(array) > 1) {
      ZVAL_ARR(zval, array.duplicate());
      GC_TRY_DELREF(array);
    }
  }

  /** Leaves an interned string as it is, so that one still may not be written. */
  public static void SEPARATE_STRING(Zval zval) {
    ZendString string = Z_STR_P(zval);
    if (GC_REFCOUNT(string) > 1) {
      ZVAL_NEW_STR(zval, ZendString.of(string.text(), false));
      string.delRef();
    }
  }

  public static void SEPARATE_ZVAL_NOREF(Zval zval) {
    if (zval.is(IS_ARRAY)) {
      SEPARATE_ARRAY(zval);
    }
  }

  /** Also takes the zval out of its reference, if it is one. */
  public static void SEPARATE_ZVAL(Zval zval) {
    if (Z_ISREF_P(zval)) {
      zend_unwrap_reference(zval);
    }
    SEPARATE_ZVAL_NOREF(zval);
  }
}
