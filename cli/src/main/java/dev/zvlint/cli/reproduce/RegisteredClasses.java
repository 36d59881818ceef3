package dev.zvlint.cli.reproduce;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Unit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The PHP names of a project's classes, by their method tables and by their class entries. */
final class RegisteredClasses {
  private static final Map<String, String> PHPS_OWN =
      Map.of(
          "zend_standard_class_def", "stdClass",
          "zend_ce_exception", "Exception",
          "zend_ce_throwable", "Exception",
          "zend_ce_error", "Error",
          "zend_ce_traversable", "ArrayIterator",
          "zend_ce_iterator", "ArrayIterator",
          "zend_ce_arrayaccess", "ArrayObject",
          "php_date_get_date_ce()", "DateTime",
          "php_date_get_interface_ce()", "DateTime",
          "php_date_get_immutable_ce()", "DateTimeImmutable");

  /** By a table's name, and by its unit's path and its name, since tables are often static. */
  private final Map<String, String> byTable = new HashMap<>();

  /** By a global's name, or by that of a function which returns the class, with brackets. */
  private final Map<String, String> byEntry = new HashMap<>(PHPS_OWN);

  private RegisteredClasses() {}

  static RegisteredClasses of(Program program) {
    RegisteredClasses classes = new RegisteredClasses();
    // The second pass knows what the register_class_ functions of later files return.
    for (int pass = 0; pass < 2; pass++) {
      for (Unit unit : program.units()) {
        for (Function function : unit.functions()) {
          classes.follow(unit, function);
        }
      }
    }
    return classes;
  }

  Optional<String> withTable(Unit unit, String table) {
    String own = byTable.get(unit.path() + ' ' + table);
    return Optional.ofNullable(own == null ? byTable.get(table) : own)
        .filter(name -> !name.isEmpty());
  }

  Optional<String> withEntry(String classEntry) {
    return Optional.ofNullable(byEntry.get(classEntry));
  }

  private void follow(Unit unit, Function function) {
    Map<Integer, String> locals = new HashMap<>();
    String template = null;
    for (Block block : function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Store store) {
          assign(store.target(), classIn(store.value(), locals), locals);
        } else if (instruction instanceof Instruction.Call call) {
          Local result = call.result();
          if (call.name().matches("INIT_(NS_)?CLASS_ENTRY(_EX)?")) {
            template = declare(unit, call.arguments());
          } else if (result != null) {
            boolean registers = call.name().startsWith("zend_register_internal_");
            String name = registers ? template : byEntry.get(call.name() + "()");
            assign(new Place.Variable(result), name, locals);
          }
        }
      }
      Expr returned = block.terminator() instanceof Terminator.Return exit ? exit.value() : null;
      String name = returned == null ? null : classIn(returned, locals);
      if (name != null) {
        byEntry.put(function.name() + "()", name);
      }
    }
  }

  private @Nullable String declare(Unit unit, List<Expr> arguments) {
    String name = null;
    for (Expr argument : arguments) {
      if (argument instanceof Expr.Text text) {
        name = name == null ? text.value() : name + '\\' + text.value();
      }
    }
    Expr last = arguments.isEmpty() ? null : arguments.get(arguments.size() - 1);
    Place table =
        last instanceof Expr.Address address
            ? address.place()
            : last instanceof Expr.Load load ? load.place() : null;
    if (name != null && table instanceof Place.Global global) {
      byTable.put(unit.path() + ' ' + global.name(), name);
      byTable.put(global.name(), name);
    } else if (name != null && table instanceof Place.Variable variable) {
      // Two functions' own tables of one name cannot be told apart.
      byTable.merge(
          unit.path() + ' ' + variable.local().name(), name, (a, b) -> a.equals(b) ? a : "");
    }
    return name;
  }

  private static @Nullable String classIn(Expr value, Map<Integer, String> locals) {
    return value instanceof Expr.Load load && load.place() instanceof Place.Variable variable
        ? locals.get(variable.local().slot())
        : null;
  }

  private void assign(Place target, @Nullable String name, Map<Integer, String> locals) {
    if (name != null && target instanceof Place.Variable variable) {
      locals.put(variable.local().slot(), name);
    } else if (name != null && target instanceof Place.Global global) {
      byEntry.put(global.name(), name);
    }
  }
}
