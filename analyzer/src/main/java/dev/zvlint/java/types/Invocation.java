package dev.zvlint.java.types;

import com.github.javaparser.ast.Node;
import dev.zvlint.ir.Expr;
import java.util.ArrayList;
import java.util.List;

/** A call whose arguments have been evaluated. */
public record Invocation(String name, List<TypedExpr> arguments, boolean resultUsed, Node where) {
  public Invocation withReceiver(TypedExpr receiver) {
    List<TypedExpr> all = new ArrayList<>(arguments);
    all.add(0, receiver);
    return new Invocation(name, all, resultUsed, where);
  }

  public List<Expr> expressions() {
    return arguments.stream().map(TypedExpr::expr).toList();
  }

  public Expr argument(int position) {
    if (position >= arguments.size()) {
      throw new Refusal("too few arguments to " + name, where);
    }
    return arguments.get(position).expr();
  }

  /** The type of the call's result, which is void if that is ignored. */
  public JavaType giving(JavaType declared) {
    return resultUsed ? declared : JavaType.Basic.VOID;
  }
}
