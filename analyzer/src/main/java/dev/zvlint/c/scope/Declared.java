package dev.zvlint.c.scope;

import dev.zvlint.ir.Type;
import java.util.Locale;

/**
 * A type as it was declared, with what the IR's types leave out.
 *
 * @param type of a reference, what it refers to; of a smart pointer, the plain pointer
 * @param detail the name under which an enum's enumerators are kept, or the class that deletes what
 *     a unique pointer holds; else empty
 */
public record Declared(Type type, IntegerKind integer, Form form, String detail) {
  public static final Declared UNKNOWN = of(Type.Basic.UNKNOWN);

  /** How a variable of this type holds its value. */
  public enum Form {
    PLAIN,
    REFERENCE,
    RVALUE_REFERENCE,
    SHARED_POINTER,
    UNIQUE_POINTER
  }

  public static Declared of(Type type) {
    return new Declared(type, IntegerKind.OTHER, Form.PLAIN, "");
  }

  public Declared as(Form other) {
    return new Declared(type, integer, other, detail);
  }

  public boolean isReference() {
    return form == Form.REFERENCE || form == Form.RVALUE_REFERENCE;
  }

  public boolean isSmartPointer() {
    return form == Form.SHARED_POINTER || form == Form.UNIQUE_POINTER;
  }

  /** The type in the IR, where a reference is a pointer. */
  public Type stored() {
    return isReference() ? new Type.Pointer(type) : type;
  }

  /** Written out because the first use of a record's own equals is slow to link. */
  public static boolean isSame(Type first, Type second) {
    if (first instanceof Type.Struct struct) {
      return second.isStruct(struct.name());
    }
    if (first instanceof Type.Basic basic) {
      return second instanceof Type.Basic other && basic == other;
    }
    return first.getClass() == second.getClass() && isSame(first.pointee(), second.pointee());
  }

  /** A short name for a type, as it stands in the name of an overload or an instance. */
  public static String spelled(Type type) {
    if (type instanceof Type.Struct struct) {
      return struct.name();
    }
    return type instanceof Type.Basic basic
        ? basic.name().toLowerCase(Locale.ROOT)
        : spelled(type.pointee()) + "*";
  }
}
