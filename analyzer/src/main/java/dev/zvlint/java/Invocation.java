package dev.zvlint.java;

import com.github.javaparser.ast.Node;
import dev.zvlint.ir.Expr;
import java.util.ArrayList;
import java.util.List;

/** A call whose arguments have been evaluated. */
record Invocation(String name, List<Value> arguments, boolean resultUsed, Node where) {
  Invocation withReceiver(Value receiver) {
    List<Value> all = new ArrayList<>(arguments);
    all.add(0, receiver);
    return new Invocation(name, all, resultUsed, where);
  }

  List<Expr> expressions() {
    return arguments.stream().map(Value::expr).toList();
  }

  Expr argument(int position) {
    if (position >= arguments.size()) {
      throw new Refusal("too few arguments to " + name, where);
    }
    return arguments.get(position).expr();
  }

  /** The type of the call's result, which is void if that is ignored. */
  JavaType giving(JavaType declared) {
    return resultUsed ? declared : JavaType.Basic.VOID;
  }
}
