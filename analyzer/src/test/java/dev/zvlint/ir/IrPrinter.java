package dev.zvlint.ir;

import java.util.List;
import java.util.StringJoiner;

/** A readable form of the IR, for tests and debugging. A temporary is written as %slot. */
public final class IrPrinter {
  private IrPrinter() {}

  /** The blocks of a function, one instruction a line. */
  public static String print(Function function) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < function.blocks().size(); i++) {
      Block block = function.blocks().get(i);
      text.append('b').append(i);
      text.append(block.handler() == Block.NO_HANDLER ? "" : " catch b" + block.handler());
      text.append(":\n");
      for (Instruction instruction : block.instructions()) {
        text.append("  ").append(print(instruction)).append('\n');
      }
      text.append("  ").append(print(block.terminator())).append('\n');
    }
    return text.toString();
  }

  public static String print(Instruction instruction) {
    if (instruction instanceof Instruction.Declare declare) {
      return "declare " + print(declare.local().type()) + " " + print(declare.local());
    }
    if (instruction instanceof Instruction.Store store) {
      return print(store.target()) + " = " + print(store.value());
    }
    Instruction.Call call = (Instruction.Call) instruction;
    Local result = call.result();
    String assignment = result == null ? "" : print(result) + " = ";
    String address = call.use() == Instruction.Use.ADDRESS ? "&" : "";
    String callee = call.name().isEmpty() ? "(" + print(call.callee()) + ")" : call.name();
    return assignment + address + callee + print(call.arguments());
  }

  public static String print(Terminator terminator) {
    if (terminator instanceof Terminator.Jump jump) {
      return "goto b" + jump.target();
    }
    if (terminator instanceof Terminator.Branch branch) {
      String test =
          print(branch.left()) + " " + symbol(branch.relation()) + " " + print(branch.right());
      return "if " + test + " then b" + branch.ifTrue() + " else b" + branch.ifFalse();
    }
    if (terminator instanceof Terminator.Return exit) {
      Expr value = exit.value();
      return value == null ? "return" : "return " + print(value);
    }
    return "unwind";
  }

  public static String print(Expr expr) {
    if (expr instanceof Expr.Int number) {
      return Long.toString(number.value());
    } else if (expr instanceof Expr.Real real) {
      return Double.toString(real.value());
    } else if (expr instanceof Expr.Text text) {
      return '"'
          + text.value().replace("\\", "\\\\").replace("\n", "\\n").replace("\0", "\\0")
          + '"';
    } else if (expr instanceof Expr.Load load) {
      return print(load.place());
    } else if (expr instanceof Expr.Address address) {
      return "&" + print(address.place());
    } else if (expr instanceof Expr.FunctionRef function) {
      return "@" + function.name();
    } else if (expr instanceof Expr.Binary binary) {
      return "("
          + print(binary.left())
          + " "
          + symbol(binary.operator())
          + " "
          + print(binary.right())
          + ")";
    } else if (expr instanceof Expr.Container outer) {
      return "container("
          + print(outer.member())
          + ", "
          + outer.struct()
          + "."
          + outer.field()
          + ")";
    } else if (expr instanceof Expr.SizeOf size) {
      return "sizeof(" + print(size.type()) + ")";
    }
    return expr instanceof Expr.Zeroed ? "{0}" : "?";
  }

  public static String print(Place place) {
    if (place instanceof Place.Variable variable) {
      return print(variable.local());
    } else if (place instanceof Place.Global global) {
      return "::" + global.name();
    } else if (place instanceof Place.Deref deref) {
      return "*" + operand(deref.pointer());
    } else if (place instanceof Place.Field field) {
      return field.base() instanceof Place.Deref deref
          ? operand(deref.pointer()) + "->" + field.name()
          : print(field.base()) + "." + field.name();
    }
    Place.Index element = (Place.Index) place;
    return operand(element.pointer()) + "[" + print(element.index()) + "]";
  }

  public static String print(Type type) {
    if (type instanceof Type.Pointer pointer) {
      return print(pointer.target()) + "*";
    } else if (type instanceof Type.Array array) {
      return print(array.element()) + (array.length() < 0 ? "[]" : "[" + array.length() + "]");
    }
    return type instanceof Type.Struct struct ? struct.name() : type.toString();
  }

  private static String print(Local local) {
    return local.isTemporary() ? "%" + local.slot() : local.name();
  }

  private static String print(List<Expr> arguments) {
    StringJoiner list = new StringJoiner(", ", "(", ")");
    for (Expr argument : arguments) {
      list.add(print(argument));
    }
    return list.toString();
  }

  private static String operand(Expr pointer) {
    String text = print(pointer);
    return text.startsWith("&") || text.startsWith("*") ? "(" + text + ")" : text;
  }

  private static String symbol(Relation relation) {
    return switch (relation) {
      case EQUAL -> "==";
      case NOT_EQUAL -> "!=";
      case LESS -> "<";
      case LESS_OR_EQUAL -> "<=";
      case GREATER -> ">";
      case GREATER_OR_EQUAL -> ">=";
    };
  }

  private static String symbol(Expr.Operator operator) {
    return switch (operator) {
      case ADD -> "+";
      case SUBTRACT -> "-";
      case MULTIPLY -> "*";
      case DIVIDE -> "/";
      case REMAINDER -> "%";
      case AND -> "&";
      case OR -> "|";
      case XOR -> "^";
      case SHIFT_LEFT -> "<<";
      case SHIFT_RIGHT -> ">>";
    };
  }
}
