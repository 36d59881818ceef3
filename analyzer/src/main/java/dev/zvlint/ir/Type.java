package dev.zvlint.ir;

import org.checkerframework.checker.nullness.qual.Nullable;

/** As much of a declared type as ownership needs. Typedefs are resolved, qualifiers dropped. */
public sealed interface Type {

  /** Types without parts. UNKNOWN also stands for names from headers that were not read. */
  enum Basic implements Type {
    VOID,
    CHAR,
    /** Any other integer, enum, boolean or floating type. */
    NUMBER,
    FUNCTION,
    UNKNOWN
  }

  record Pointer(Type target) implements Type {
    // Written out for start-up time, as in Span.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Pointer pointer && target.equals(pointer.target);
    }

    @Override
    public int hashCode() {
      return target.hashCode() + 1;
    }
  }

  /** An array; its length is -1 unless constant. */
  record Array(Type element, int length) implements Type {}

  /**
   * A struct, union or Java class, under one name throughout a project. Zend's go by their usual
   * typedef: zval, zend_string, HashTable (also for zend_array), zend_object, smart_str.
   */
  record Struct(String name) implements Type {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Struct struct && name.equals(struct.name);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }
  }

  default boolean isZval() {
    return isStruct("zval");
  }

  default boolean isStruct(String name) {
    return this instanceof Struct struct && struct.name().equals(name);
  }

  /** What a pointer or array of this type holds. */
  default Type pointee() {
    if (this instanceof Pointer pointer) {
      return pointer.target();
    }
    return this instanceof Array array ? array.element() : Basic.UNKNOWN;
  }
}
