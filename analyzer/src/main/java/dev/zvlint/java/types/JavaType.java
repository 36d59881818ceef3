package dev.zvlint.java.types;

import dev.zvlint.ir.Type;
import dev.zvlint.runtime.CharPtr;
import java.util.List;

/** As much of a Java type as choosing a method and an IR type needs. */
public sealed interface JavaType {

  enum Basic implements JavaType {
    VOID,
    BOOLEAN,
    CHAR,
    INT,
    LONG,
    REAL,
    /** String and CharSequence. */
    TEXT,
    /** Not known: null, a type variable, the result of a library call. */
    OTHER;

    /** From the narrowest. */
    static final List<Basic> NUMBERS = List.of(CHAR, INT, LONG, REAL);
  }

  /** A class of the runtime. */
  record Zend(Class<?> type) implements JavaType {}

  record SlotOf(JavaType target) implements JavaType {}

  /** An array; its length is -1 unless known. */
  record ArrayOf(JavaType element, int length) implements JavaType {}

  /** A collection of {@code java.util}; a map's elements are its values. */
  record CollectionOf(JavaType element, UtilTypes.Shape shape) implements JavaType {}

  record OptionalOf(JavaType element) implements JavaType {}

  /** A class of the project. */
  record Declared(ClassInfo info) implements JavaType {}

  /** Any other class, or a package, by its qualified name if that is known. */
  record Library(String name) implements JavaType {}

  default boolean is(Class<?> runtimeClass) {
    return this instanceof Zend zend && runtimeClass.isAssignableFrom(zend.type());
  }

  default boolean isNumber() {
    return this instanceof Basic basic && Basic.NUMBERS.contains(basic);
  }

  /** Whether a value of this type cannot lead to anything that has an owner. */
  default boolean isPlain() {
    return this instanceof Basic && this != Basic.OTHER;
  }

  /** The type of a variable of this type. */
  default Type lowered() {
    if (this instanceof Basic basic && basic != Basic.TEXT) {
      return switch (basic) {
        case VOID -> Type.Basic.VOID;
        case OTHER -> Type.Basic.UNKNOWN;
        default -> Type.Basic.NUMBER;
      };
    }
    if (this instanceof Declared declared && declared.info().declaration.isEnumDeclaration()) {
      return Type.Basic.NUMBER;
    }
    if (this instanceof OptionalOf optional) {
      return UtilTypes.isFollowed(optional.element())
          ? optional.element().lowered()
          : Type.Basic.UNKNOWN;
    }
    return this instanceof Library ? Type.Basic.UNKNOWN : new Type.Pointer(object());
  }

  /** The type of the memory that a reference of this type points to. */
  default Type object() {
    if (this instanceof Zend zend) {
      return RuntimeSignatures.object(zend.type());
    } else if (this instanceof SlotOf slot) {
      return slot.target().lowered();
    } else if (this instanceof ArrayOf array) {
      return array.element().lowered();
    } else if (this instanceof CollectionOf collection) {
      return collection.element().lowered();
    } else if (this instanceof Declared declared) {
      return new Type.Struct(declared.info().name);
    }
    return this == Basic.TEXT ? Type.Basic.CHAR : Type.Basic.UNKNOWN;
  }

  /** How well a value fits a parameter of this type: 0 not at all, and the more the better. */
  default int fit(JavaType given) {
    if (equals(given)
        || (this instanceof ArrayOf
            && given instanceof ArrayOf
            && object().equals(given.object()))) {
      return 8;
    }
    if (this instanceof Basic wanted
        && given instanceof Basic basic
        && isNumber()
        && given.isNumber()) {
      int widening = Basic.NUMBERS.indexOf(wanted) - Basic.NUMBERS.indexOf(basic);
      return widening > 0 ? 8 - widening : 0;
    }
    boolean widens =
        (this instanceof Zend zend && given.is(zend.type()))
            || (this == Basic.TEXT && given.is(CharPtr.class))
            || (this instanceof SlotOf && given instanceof SlotOf)
            || (this instanceof OptionalOf && given instanceof OptionalOf)
            || (this instanceof CollectionOf && given instanceof CollectionOf)
            || (this instanceof Declared parent
                && given instanceof Declared child
                && child.info().lineage().contains(parent.info()));
    if (widens) {
      return 4;
    }
    return this == Basic.OTHER
            || this instanceof Library
            || given == Basic.OTHER
            || given instanceof Library
            || (this instanceof CollectionOf && given instanceof Declared)
        ? 1
        : 0;
  }
}
