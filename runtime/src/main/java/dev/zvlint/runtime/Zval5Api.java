package dev.zvlint.runtime;

import java.util.function.Consumer;

/** PHP 5 zvals. A macro that assigns a new zval to its argument returns it. */
public abstract class Zval5Api extends ErrorApi {
  public static final int IS_NULL = 0;
  public static final int IS_LONG = 1;
  public static final int IS_DOUBLE = 2;
  public static final int IS_BOOL = 3;
  public static final int IS_ARRAY = 4;
  public static final int IS_STRING = 6;

  Zval5Api() {}

  public static Zval5 ALLOC_ZVAL() {
    return Heap.allocate(new Zval5(), false);
  }

  public static Zval5 MAKE_STD_ZVAL() {
    Zval5 zval = ALLOC_ZVAL();
    INIT_PZVAL(zval);
    return zval;
  }

  public static Zval5 ALLOC_INIT_ZVAL() {
    return made(Zval5Api::ZVAL_NULL);
  }

  static Zval5 made(Consumer<Zval5> fill) {
    Zval5 zval = MAKE_STD_ZVAL();
    fill.accept(zval);
    return zval;
  }

  public static void FREE_ZVAL(Zval5 zval) {
    zval.free(false);
  }

  public static void INIT_PZVAL(Zval5 zval) {
    Z_SET_REFCOUNT_P(zval, 1);
    zval.isRef = false;
  }

  public static int Z_TYPE_P(Zval5 zval) {
    return zval.type();
  }

  public static long Z_LVAL_P(Zval5 zval) {
    return zval.payload(Long.class);
  }

  public static boolean Z_BVAL_P(Zval5 zval) {
    return Z_LVAL_P(zval) != 0;
  }

  public static double Z_DVAL_P(Zval5 zval) {
    return zval.payload(Double.class);
  }

  public static CharPtr Z_STRVAL_P(Zval5 zval) {
    return new StringOf(zval, zval.payload(CharPtr.class));
  }

  /** A zval's buffer, which is as shared as the zval is. */
  private record StringOf(Zval5 zval, CharPtr buffer) implements CharPtr {
    @Override
    public Allocation target() {
      return buffer.target();
    }

    @Override
    public long offset() {
      return buffer.offset();
    }

    @Override
    public char get(long index) {
      return buffer.get(index);
    }

    @Override
    public void set(long index, int value) {
      if (!zval.freed && Reachable.memoryOf(zval.payload) == target()) {
        zval.checkWritable();
      }
      buffer.set(index, value);
    }

    @Override
    public String toString() {
      return Text.read(this);
    }
  }

  public static long Z_STRLEN_P(Zval5 zval) {
    zval.payload(CharPtr.class);
    return zval.length;
  }

  public static HashTable5 Z_ARRVAL_P(Zval5 zval) {
    HashTable5 table = zval.payload(HashTable5.class);
    table.holder = zval;
    return table;
  }

  public static void ZVAL_NULL(Zval5 zval) {
    zval.set(IS_NULL, null, 0);
  }

  public static void ZVAL_LONG(Zval5 zval, long value) {
    zval.set(IS_LONG, value, 0);
  }

  public static void ZVAL_DOUBLE(Zval5 zval, double value) {
    zval.set(IS_DOUBLE, value, 0);
  }

  public static void ZVAL_BOOL(Zval5 zval, boolean value) {
    zval.set(IS_BOOL, value ? 1L : 0L, 0);
  }

  public static void ZVAL_TRUE(Zval5 zval) {
    ZVAL_BOOL(zval, true);
  }

  public static void ZVAL_FALSE(Zval5 zval) {
    ZVAL_BOOL(zval, false);
  }

  public static void ZVAL_EMPTY_STRING(Zval5 zval) {
    ZVAL_STRING(zval, "", true);
  }

  public static void ZVAL_STRING(Zval5 zval, CharSequence text, boolean duplicate) {
    ZVAL_STRINGL(zval, text, strlen(text), duplicate);
  }

  /** Without {@code duplicate} the zval takes over the buffer, so a literal traps when freed. */
  public static void ZVAL_STRINGL(Zval5 zval, CharSequence text, long length, boolean duplicate) {
    zval.set(IS_STRING, duplicate ? estrndup(text, length) : pointerTo(text), length);
  }

  private static CharPtr pointerTo(CharSequence text) {
    return text instanceof CharPtr pointer
        ? pointer
        : Text.write(new MemoryBlock(text.length() + 1L, true), Text.read(text, text.length()));
  }

  public static int array_init(Zval5 zval) {
    zval.set(IS_ARRAY, HashTable5.create(), 0);
    return SUCCESS;
  }

  public static int Z_REFCOUNT_P(Zval5 zval) {
    zval.checkLive();
    return zval.refcount;
  }

  public static int Z_SET_REFCOUNT_P(Zval5 zval, int count) {
    zval.checkLive();
    zval.refcount = count;
    return count;
  }

  public static int Z_ADDREF_P(Zval5 zval) {
    return Z_SET_REFCOUNT_P(zval, zval.refcount + 1);
  }

  public static int ZVAL_ADDREF(Zval5 zval) {
    return Z_ADDREF_P(zval);
  }

  public static void zval_add_ref(Slot<Zval5> slot) {
    Z_ADDREF_P(slot.get());
  }

  public static int Z_DELREF_P(Zval5 zval) {
    zval.checkNotFreedYet();
    if (zval.refcount == 0) {
      throw Trap.of(Trap.Kind.DOUBLE_FREE, "a count of 0 is decremented", zval);
    }
    return --zval.refcount;
  }

  public static boolean Z_ISREF_P(Zval5 zval) {
    zval.checkLive();
    return zval.isRef;
  }

  public static boolean PZVAL_IS_REF(Zval5 zval) {
    return Z_ISREF_P(zval);
  }

  /** Traps if two variables or elements share the zval by value: they would become aliases. */
  public static void Z_SET_ISREF_P(Zval5 zval) {
    if (zval.isSharedByValue() && slotsHolding(zval) > 1) {
      throw Trap.of(Trap.Kind.BROKEN_REFERENCE, "a zval shared by value is made a reference", zval);
    }
    zval.isRef = true;
  }

  private static int slotsHolding(Zval5 zval) {
    int count = 0;
    for (Allocation allocation : ZendRuntime.current().heap.live) {
      if (allocation instanceof HashTable5 table) {
        for (OrderedMap.Entry<Slot<Zval5>> entry : table.slots().entries()) {
          count += entry.value().peek() == zval ? 1 : 0;
        }
      }
    }
    return count;
  }

  public static void Z_UNSET_ISREF_P(Zval5 zval) {
    zval.checkLive();
    zval.isRef = false;
  }

  public static void Z_SET_ISREF_TO_P(Zval5 zval, boolean isReference) {
    if (isReference) {
      Z_SET_ISREF_P(zval);
    } else {
      Z_UNSET_ISREF_P(zval);
    }
  }

  public static void INIT_ZVAL(Zval5 zval) {
    INIT_PZVAL(zval);
    ZVAL_NULL(zval);
  }

  public static void ZVAL_COPY_VALUE(Zval5 destination, Zval5 source) {
    destination.set(source.type(), source.payload, source.length);
  }

  public static void INIT_PZVAL_COPY(Zval5 destination, Zval5 source) {
    INIT_PZVAL(destination);
    ZVAL_COPY_VALUE(destination, source);
  }

  public static void MAKE_COPY_ZVAL(Slot<Zval5> source, Zval5 destination) {
    INIT_PZVAL_COPY(destination, source.get());
    zval_copy_ctor(destination);
  }

  public static void ZVAL_ZVAL(Zval5 destination, Zval5 source, boolean copy, boolean release) {
    ZVAL_COPY_VALUE(destination, source);
    if (copy) {
      zval_copy_ctor(destination);
    }
    if (release) {
      if (!copy) {
        ZVAL_NULL(source);
      }
      release(source);
    }
  }

  /** Gives the zval a buffer or table of its own. */
  public static void zval_copy_ctor(Zval5 zval) {
    if (zval.type() == IS_STRING) {
      ZVAL_STRINGL(zval, Z_STRVAL_P(zval), zval.length, true);
    } else if (zval.type() == IS_ARRAY) {
      zval.set(IS_ARRAY, Z_ARRVAL_P(zval).duplicate(), 0);
    }
  }

  /** Frees the buffer or table, whatever the count. */
  public static void zval_dtor(Zval5 zval) {
    zval.checkNotFreedYet();
    if (zval.type() >= IS_ARRAY && zval.isSharedByValue()) {
      throw Trap.of(Trap.Kind.SHARED_FREE, "the value of a shared zval is destroyed", zval);
    }
    if (zval.type() == IS_STRING) {
      efree(zval.payload);
    } else if (zval.type() == IS_ARRAY) {
      Z_ARRVAL_P(zval).destroy();
    }
  }

  public static void zval_ptr_dtor(Slot<Zval5> slot) {
    release(slot.get());
  }

  static void release(Zval5 zval) {
    int left = Z_DELREF_P(zval);
    if (left == 0) {
      zval_dtor(zval);
      FREE_ZVAL(zval);
    } else if (left == 1) {
      zval.isRef = false;
    }
  }

  static Zval5 duplicate(Zval5 source) {
    return made(copy -> ZVAL_ZVAL(copy, source, true, false));
  }

  public static void SEPARATE_ZVAL(Slot<Zval5> slot) {
    Zval5 shared = slot.get();
    if (Z_REFCOUNT_P(shared) > 1) {
      slot.set(duplicate(shared));
      Z_DELREF_P(shared);
    }
  }

  public static void SEPARATE_ZVAL_IF_NOT_REF(Slot<Zval5> slot) {
    if (!Z_ISREF_P(slot.get())) {
      SEPARATE_ZVAL(slot);
    }
  }

  public static void SEPARATE_ZVAL_TO_MAKE_IS_REF(Slot<Zval5> slot) {
    SEPARATE_ZVAL_IF_NOT_REF(slot);
    Z_SET_ISREF_P(slot.get());
  }

  /** Returns an owned zval that is in no reference set. */
  public static Zval5 SEPARATE_ARG_IF_REF(Zval5 zval) {
    if (Z_ISREF_P(zval)) {
      return duplicate(zval);
    }
    Z_ADDREF_P(zval);
    return zval;
  }

  public static void convert_to_long(Zval5 zval) {
    convert(zval, IS_LONG, value -> ZVAL_LONG(zval, Conversions.toLong(value)));
  }

  public static void convert_to_double(Zval5 zval) {
    convert(zval, IS_DOUBLE, value -> ZVAL_DOUBLE(zval, Conversions.toDouble(value)));
  }

  public static void convert_to_boolean(Zval5 zval) {
    convert(zval, IS_BOOL, value -> ZVAL_BOOL(zval, Conversions.toBoolean(value)));
  }

  public static void convert_to_string(Zval5 zval) {
    convert(
        zval,
        IS_STRING,
        value -> {
          Zend.convert_to_string(value);
          ZVAL_STRINGL(zval, Zend.Z_STRVAL_P(value), Zend.Z_STRLEN_P(value), true);
        });
  }

  public static void convert_to_long_ex(Slot<Zval5> slot) {
    convert_to_long(separatedUnless(IS_LONG, slot));
  }

  public static void convert_to_double_ex(Slot<Zval5> slot) {
    convert_to_double(separatedUnless(IS_DOUBLE, slot));
  }

  public static void convert_to_boolean_ex(Slot<Zval5> slot) {
    convert_to_boolean(separatedUnless(IS_BOOL, slot));
  }

  public static void convert_to_string_ex(Slot<Zval5> slot) {
    convert_to_string(separatedUnless(IS_STRING, slot));
  }

  private static Zval5 separatedUnless(int type, Slot<Zval5> slot) {
    if (slot.get().type() != type) {
      SEPARATE_ZVAL_IF_NOT_REF(slot);
    }
    return slot.get();
  }

  /** The rules of conversion are shared with PHP 7, through a zval that converts alike. */
  private static void convert(Zval5 zval, int type, Consumer<Zval> store) {
    if (zval.type() == type) {
      return;
    }
    zval.checkWritable();
    Zval value = new Zval();
    switch (zval.type()) {
      case IS_LONG -> Zend.ZVAL_LONG(value, Z_LVAL_P(zval));
      case IS_DOUBLE -> Zend.ZVAL_DOUBLE(value, Z_DVAL_P(zval));
      case IS_BOOL -> Zend.ZVAL_BOOL(value, Z_BVAL_P(zval));
      case IS_STRING -> Zend.ZVAL_STRINGL(value, Z_STRVAL_P(zval), zval.length);
      case IS_ARRAY -> {
        Zend.array_init(value);
        if (Z_ARRVAL_P(zval).slots().size() > 0) {
          Zend.add_next_index_null(value);
        }
      }
      default -> Zend.ZVAL_NULL(value);
    }
    zval_dtor(zval);
    store.accept(value);
    Zend.zval_ptr_dtor(value);
  }
}
