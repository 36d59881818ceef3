package dev.zvlint.java;

import com.github.javaparser.ast.Node;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The value of an expression whose paths each compute their own. */
final class Merge {
  private final Body body;
  private final Node where;
  private @Nullable Variable result;
  private JavaType type = JavaType.Basic.OTHER;

  Merge(Body body, Node where) {
    this.body = body;
    this.where = where;
  }

  void give(Value value) {
    Variable target = result == null ? body.temporary(value.type()) : result;
    result = target;
    if (type == JavaType.Basic.OTHER) {
      type =
          value.type() instanceof JavaType.ArrayOf array
              ? new JavaType.ArrayOf(array.element(), -1)
              : value.type();
    }
    body.store(target.place(), value.expr(), where);
  }

  Value value() {
    return result == null ? Value.unknown(type) : result.value().as(type);
  }
}
