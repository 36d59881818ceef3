package dev.zvlint.java.emit;

import com.github.javaparser.ast.Node;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.TypedExpr;
import dev.zvlint.java.types.Variable;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The value of an expression whose paths each compute their own. */
public final class MergedValue {
  private final LoweringState body;
  private final Node where;
  private @Nullable Variable result;
  private JavaType type = JavaType.Basic.OTHER;

  public MergedValue(LoweringState body, Node where) {
    this.body = body;
    this.where = where;
  }

  public void give(TypedExpr value) {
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

  public TypedExpr value() {
    return result == null ? TypedExpr.unknown(type) : result.value().as(type);
  }
}
