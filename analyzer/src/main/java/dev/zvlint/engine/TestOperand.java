package dev.zvlint.engine;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One side of a comparison, in a form that is equal wherever the same thing is computed. */
final class TestOperand {
  /** Functions whose result depends on their arguments alone, and that the state does not keep. */
  private static final Set<String> COMPARING =
      Set.of(
          "ZEND_NUM_ARGS",
          "memcmp",
          "strcasecmp",
          "strcmp",
          "strlen",
          "strncasecmp",
          "strncmp",
          "zend_string_equals",
          "zend_string_equals_literal",
          "zend_string_equals_literal_ci");

  private static final Set<String> READING =
      Set.of(
          "ZSTR_LEN",
          "ZSTR_VAL",
          "Z_DVAL",
          "Z_DVAL_P",
          "Z_LVAL",
          "Z_LVAL_P",
          "Z_STR",
          "Z_STRLEN",
          "Z_STRLEN_P",
          "Z_STRVAL",
          "Z_STRVAL_P",
          "Z_STR_P",
          "zend_hash_num_elements");

  private final StringBuilder text = new StringBuilder();
  private final BitSet variables = new BitSet();
  private final List<String> fields = new ArrayList<>();

  private TestOperand() {}

  /** Nothing if the expression reads something whose changes cannot be seen. */
  static Optional<TestOperand> of(Expr expr, Names names) {
    TestOperand operand = new TestOperand();
    return operand.append(expr, names) ? Optional.of(operand) : Optional.empty();
  }

  /** Likewise, but only a value that is made anew for each test and so cannot hold a range. */
  static Optional<TestOperand> computed(Expr expr, Names names) {
    boolean arithmetic =
        expr instanceof Expr.Binary binary && binary.operator() != Expr.Operator.AND;
    Optional<Instruction.Call> call = names.definition(expr);
    return arithmetic || (call.isPresent() && COMPARING.contains(call.get().name()))
        ? of(expr, names)
        : Optional.empty();
  }

  String text() {
    return text.toString();
  }

  private boolean append(Expr expr, Names names) {
    Optional<Instruction.Call> call = names.definition(expr);
    if (call.isPresent()) {
      return isPure(call.get()) && append(call.get().name(), call.get().arguments(), names);
    }
    if (expr instanceof Expr.Binary binary) {
      return append(binary.operator().name(), List.of(binary.left(), binary.right()), names);
    }
    if (expr instanceof Expr.Load load) {
      return append(load.place(), names);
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

  private boolean append(String operation, List<Expr> operands, Names names) {
    text.append(operation).append('(');
    for (Expr operand : operands) {
      if (!append(operand, names)) {
        return false;
      }
      text.append(',');
    }
    text.append(')');
    return true;
  }

  private boolean append(Place place, Names names) {
    if (place instanceof Place.Variable variable) {
      variables.set(variable.local().slot());
      text.append('$').append(variable.local().slot());
      return true;
    }
    if (place instanceof Place.Field field) {
      fields.add(field.name());
      text.append(field.name()).append('.');
      return field.base() instanceof Place.Deref deref
          ? append(deref.pointer(), names)
          : append(field.base(), names);
    }
    return false;
  }

  private static boolean isPure(Instruction.Call call) {
    return COMPARING.contains(call.name()) || READING.contains(call.name());
  }

  boolean isChangedBy(Instruction instruction) {
    if (instruction instanceof Instruction.Declare declare) {
      return reads(declare.local());
    }
    if (instruction instanceof Instruction.Store store) {
      return isChangedWith(store.target());
    }
    Instruction.Call call = (Instruction.Call) instruction;
    for (Expr argument : isPure(call) ? List.<Expr>of() : call.arguments()) {
      boolean exposed =
          argument instanceof Expr.Address address
              ? isChangedWith(address.place())
              : argument instanceof Expr.Load load
                  && load.place().type().pointee() instanceof Type.Struct
                  && isChangedWith(load.place());
      if (exposed) {
        return true;
      }
    }
    return false;
  }

  private boolean isChangedWith(Place place) {
    return place instanceof Place.Variable variable
        ? reads(variable.local())
        : place instanceof Place.Field field && fields.contains(field.name());
  }

  private boolean reads(Local local) {
    return variables.get(local.slot());
  }
}
