package dev.zvlint.rules;

import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Type;

/** What kind of C expression a hazard's subject is, which decides the API that takes it. */
enum Handle {
  ZVAL,
  ZVAL_POINTER,
  /** PHP 5's {@code zval **}. */
  ZVAL_SLOT,
  /** A struct held by value, such as a smart_str. */
  STRUCT,
  /** Any other pointer: to a zend_string, a HashTable, a block. */
  POINTER,
  /** Not a variable of the function, so help names a call and leaves out its argument. */
  UNKNOWN;

  static Handle of(Hazard hazard) {
    Type type = typeOf(hazard.subject(), hazard);
    if (type instanceof Type.Array) {
      // Which element is meant is not known.
      return UNKNOWN;
    }
    if (type.isZval()) {
      return ZVAL;
    }
    if (type.pointee().isZval()) {
      return ZVAL_POINTER;
    }
    if (type.pointee().pointee().isZval()) {
      return ZVAL_SLOT;
    }
    if (type instanceof Type.Struct) {
      return STRUCT;
    }
    return type instanceof Type.Pointer ? POINTER : UNKNOWN;
  }

  boolean isZval() {
    return this == ZVAL || this == ZVAL_POINTER || this == ZVAL_SLOT;
  }

  private static Type typeOf(String expression, Hazard hazard) {
    if (expression.startsWith("&")) {
      Type target = typeOf(expression.substring(1), hazard);
      return target == Type.Basic.UNKNOWN ? target : new Type.Pointer(target);
    }
    if (expression.startsWith("*")) {
      return typeOf(expression.substring(1), hazard).pointee();
    }
    int bracket = expression.lastIndexOf('[');
    if (bracket > 0 && expression.endsWith("]")) {
      return typeOf(expression.substring(0, bracket), hazard).pointee();
    }
    Type found = Type.Basic.UNKNOWN;
    for (Local local : hazard.witness().function().locals()) {
      if (!local.isTemporary() && local.name().equals(expression)) {
        if (found != Type.Basic.UNKNOWN && !found.equals(local.type())) {
          // The name is declared in two scopes with different types.
          return Type.Basic.UNKNOWN;
        }
        found = local.type();
      }
    }
    return found;
  }
}
