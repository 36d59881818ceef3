package dev.zvlint.engine.facts;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Entry;
import dev.zvlint.state.Heuristic;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** One side of a comparison, in a form that is equal wherever the same thing is computed. */
final class RepeatedTestOperand {
  /** The function that the operands stand in. */
  record Context(Function function, Environment environment, SourceNames names) {
    boolean isUnknownMacro(Instruction.Call call) {
      return UnknownMacros.isUnknown(call, function, environment);
    }

    boolean isQuestion(Instruction.Call call) {
      return UnknownMacros.isQuestion(call) && isUnknownMacro(call);
    }
  }

  private final Context context;

  private final StringBuilder text = new StringBuilder();
  private final BitSet variables = new BitSet();
  private final List<String> fields = new ArrayList<>();
  private boolean readsGlobal;

  private RepeatedTestOperand(Context context) {
    this.context = context;
  }

  /** Nothing if the expression reads something whose changes cannot be seen. */
  static Optional<RepeatedTestOperand> of(Expr expr, Context context) {
    RepeatedTestOperand operand = new RepeatedTestOperand(context);
    return operand.append(expr) ? Optional.of(operand) : Optional.empty();
  }

  /** Likewise, but only a value that is made anew for each test and so cannot hold a range. */
  static Optional<RepeatedTestOperand> computed(Expr expr, Context context) {
    boolean arithmetic =
        expr instanceof Expr.Binary binary && binary.operator() != Expr.Operator.AND;
    Optional<Instruction.Call> call = context.names().definition(expr);
    return arithmetic
            || (call.isPresent()
                && (context.environment().entry(call.get()).filter(Entry::isComputed).isPresent()
                    || context.isQuestion(call.get())))
        ? of(expr, context)
        : Optional.empty();
  }

  String text() {
    return text.toString();
  }

  private boolean append(Expr expr) {
    Optional<Instruction.Call> call = context.names().definition(expr);
    if (call.isPresent()) {
      return isPure(call.get()) && append(call.get().name(), call.get().arguments());
    }
    if (expr instanceof Expr.Binary binary) {
      return append(binary.operator().name(), List.of(binary.left(), binary.right()));
    }
    if (expr instanceof Expr.Load load) {
      return append(load.place());
    }
    if (expr instanceof Expr.Address address) {
      text.append('&');
      return locate(address.place());
    }
    if (expr instanceof Expr.Int number) {
      text.append(number.value());
    } else if (expr instanceof Expr.Real real) {
      text.append(real.value());
    } else if (expr instanceof Expr.Text literal) {
      text.append('"').append(literal.value()).append('"');
    } else if (expr instanceof Expr.SizeOf size) {
      text.append(size.type() instanceof Type.Struct struct ? struct.name() : "sizeof");
    } else {
      return false;
    }
    return true;
  }

  private boolean append(String operation, List<Expr> operands) {
    text.append(operation).append('(');
    for (Expr operand : operands) {
      if (!append(operand)) {
        return false;
      }
      text.append(',');
    }
    text.append(')');
    return true;
  }

  private boolean append(Place place) {
    if (place instanceof Place.Variable variable) {
      variables.set(variable.local().slot());
      text.append('$').append(variable.local().slot());
      return true;
    }
    if (place instanceof Place.Global global) {
      readsGlobal |= global.lifetime() != Place.Lifetime.UNDECLARED;
      text.append(global.name());
      return global.lifetime() != Place.Lifetime.UNDECLARED
          || (Character.isUpperCase(global.name().charAt(0))
              && Heuristic.UNDECLARED_CAPITAL_IS_CONSTANT.applies());
    }
    if (place instanceof Place.Field field) {
      fields.add(field.name());
      text.append(field.name()).append('.');
      return field.base() instanceof Place.Deref deref
          ? append(deref.pointer())
          : append(field.base());
    }
    return false;
  }

  /** An address depends only on the pointers that lead to it. */
  private boolean locate(Place place) {
    if (place instanceof Place.Field field) {
      text.append(field.name()).append('.');
      return locate(field.base());
    }
    if (place instanceof Place.Global global) {
      text.append(global.name());
      return true;
    }
    if (place instanceof Place.Variable variable) {
      text.append('$').append(variable.local().slot());
      return true;
    }
    return place instanceof Place.Deref deref && append(deref.pointer());
  }

  private boolean isPure(Instruction.Call call) {
    return context.environment().entry(call).filter(Entry::isStable).isPresent()
        || context.isQuestion(call);
  }

  boolean isChangedBy(Instruction instruction) {
    if (instruction instanceof Instruction.Declare declare) {
      return reads(declare.local());
    }
    if (instruction instanceof Instruction.Store store) {
      return isChangedWith(store.target());
    }
    Instruction.Call call = (Instruction.Call) instruction;
    if (readsGlobal && context.environment().entry(call).isEmpty() && !isPure(call)) {
      return true;
    }
    for (Expr argument : isPure(call) ? List.<Expr>of() : call.arguments()) {
      boolean exposed =
          argument instanceof Expr.Address address
              ? isChangedWith(address.place())
              : argument instanceof Expr.Load load
                  && isChangedWith(load.place())
                  && (load.place().type().pointee() instanceof Type.Struct
                      || context.isUnknownMacro(call));
      if (exposed) {
        return true;
      }
    }
    return false;
  }

  private boolean isChangedWith(Place place) {
    if (place instanceof Place.Global) {
      return readsGlobal;
    }
    return place instanceof Place.Variable variable
        ? reads(variable.local())
        : place instanceof Place.Field field && fields.contains(field.name());
  }

  private boolean reads(Local local) {
    return variables.get(local.slot());
  }
}
