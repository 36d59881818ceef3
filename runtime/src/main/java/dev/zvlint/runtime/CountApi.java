package dev.zvlint.runtime;

import java.util.function.Consumer;

/** PHP 7/8 types, flags, counts and the cycle collector. The numbers are those of PHP 8.2. */
public abstract class CountApi extends ErrorApi {
  public static final int IS_UNDEF = 0;
  public static final int IS_NULL = 1;
  public static final int IS_FALSE = 2;
  public static final int IS_TRUE = 3;
  public static final int IS_LONG = 4;
  public static final int IS_DOUBLE = 5;
  public static final int IS_STRING = 6;
  public static final int IS_ARRAY = 7;
  public static final int IS_OBJECT = 8;
  public static final int IS_RESOURCE = 9;
  public static final int IS_REFERENCE = 10;
  public static final int IS_PTR = 13;

  public static final int GC_NOT_COLLECTABLE = 1 << 4;
  public static final int GC_IMMUTABLE = 1 << 6;
  public static final int GC_PERSISTENT = 1 << 7;
  public static final int GC_PERSISTENT_LOCAL = 1 << 8;
  public static final int IS_STR_INTERNED = GC_IMMUTABLE;
  public static final int IS_STR_PERSISTENT = GC_PERSISTENT;
  public static final int IS_ARRAY_IMMUTABLE = GC_IMMUTABLE;
  public static final int IS_ARRAY_PERSISTENT = GC_PERSISTENT;

  /** The element destructor of an ordinary array. */
  public static final Consumer<Zval> ZVAL_PTR_DTOR = CountApi::zval_ptr_dtor;

  /** The element destructor of a persistent table of persistent strings. */
  public static final Consumer<Zval> ZVAL_INTERNAL_PTR_DTOR = CountApi::zval_internal_ptr_dtor;

  CountApi() {}

  public static int GC_TYPE(ZendRefcounted value) {
    value.checkLive();
    return value.type();
  }

  public static int GC_FLAGS(ZendRefcounted value) {
    value.checkLive();
    return (value.collectable() ? 0 : GC_NOT_COLLECTABLE)
        | (value.immutable ? GC_IMMUTABLE : 0)
        | (value.persistent ? GC_PERSISTENT : 0)
        | (value.threadLocal ? GC_PERSISTENT_LOCAL : 0);
  }

  /** Sets GC_IMMUTABLE or GC_PERSISTENT_LOCAL. The other flags follow from how a value was made. */
  public static void GC_ADD_FLAGS(ZendRefcounted value, int flags) {
    value.checkLive();
    value.immutable |= (flags & GC_IMMUTABLE) != 0;
    value.threadLocal |= (flags & GC_PERSISTENT_LOCAL) != 0;
  }

  public static void GC_MAKE_PERSISTENT_LOCAL(ZendRefcounted value) {
    GC_ADD_FLAGS(value, GC_PERSISTENT_LOCAL);
  }

  public static int GC_REFCOUNT(ZendRefcounted value) {
    value.checkLive();
    return value.refcount;
  }

  public static void GC_SET_REFCOUNT(ZendRefcounted value, int count) {
    if (count != GC_REFCOUNT(value)) {
      value.checkCountable(count > value.refcount);
      value.refcount = count;
    }
  }

  public static int GC_ADDREF(ZendRefcounted value) {
    return value.addRef();
  }

  public static int GC_DELREF(ZendRefcounted value) {
    return value.delRef();
  }

  public static void GC_TRY_ADDREF(ZendRefcounted value) {
    value.tryAddRef();
  }

  public static void GC_TRY_DELREF(ZendRefcounted value) {
    if (!value.immutable) {
      value.delRef();
    }
  }

  /** Nonzero while the value is in the root buffer. */
  public static int GC_INFO(ZendRefcounted value) {
    value.checkLive();
    return collector().isBuffered(value) ? 1 : 0;
  }

  public static void GC_REMOVE_FROM_BUFFER(ZendRefcounted value) {
    value.checkLive();
    collector().forget(value);
  }

  public static void gc_check_possible_root(ZendRefcounted value) {
    value.checkLive();
    collector().offer(value);
  }

  public static int gc_collect_cycles() {
    return collector().collect();
  }

  private static CycleCollector collector() {
    return ZendRuntime.current().heap.collector;
  }

  public static void rc_dtor_func(ZendRefcounted value) {
    value.destroy(false);
  }

  public static boolean Z_REFCOUNTED_P(Zval zval) {
    return zval.isRefcounted();
  }

  public static boolean Z_COLLECTABLE_P(Zval zval) {
    return zval.isRefcounted() && (zval.is(IS_ARRAY) || zval.is(IS_OBJECT));
  }

  public static boolean Z_COPYABLE_P(Zval zval) {
    return zval.is(IS_ARRAY);
  }

  public static boolean Z_IMMUTABLE_P(Zval zval) {
    return zval.is(IS_ARRAY) && !zval.isRefcounted();
  }

  public static ZendRefcounted Z_COUNTED_P(Zval zval) {
    return zval.payload(ZendRefcounted.class);
  }

  public static int Z_REFCOUNT_P(Zval zval) {
    return GC_REFCOUNT(zval.type() < IS_STRING ? zval.counted() : Z_COUNTED_P(zval));
  }

  public static void Z_SET_REFCOUNT_P(Zval zval, int count) {
    GC_SET_REFCOUNT(zval.counted(), count);
  }

  public static int Z_ADDREF_P(Zval zval) {
    return zval.counted().addRef();
  }

  public static int Z_DELREF_P(Zval zval) {
    return zval.counted().delRef();
  }

  public static void Z_TRY_ADDREF_P(Zval zval) {
    zval.tryAddRef();
  }

  public static void Z_TRY_DELREF_P(Zval zval) {
    if (zval.isRefcounted()) {
      Z_DELREF_P(zval);
    }
  }

  public static void zval_ptr_dtor(Zval zval) {
    zval.release(true);
  }

  public static void i_zval_ptr_dtor(Zval zval) {
    zval.release(true);
  }

  public static void zval_ptr_dtor_nogc(Zval zval) {
    zval.release(false);
  }

  public static void zval_dtor(Zval zval) {
    zval.release(false);
  }

  public static void zval_ptr_dtor_str(Zval zval) {
    zval.release(false);
  }

  public static void zval_internal_ptr_dtor(Zval zval) {
    if (zval.isRefcounted() && Z_DELREF_P(zval) == 0) {
      zval.counted().destroy(true);
    }
  }
}
