package dev.zvlint.cli.reproduce;

import dev.zvlint.ir.Program;
import dev.zvlint.ir.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a script calls a project's functions, methods and classes. Every name is an identifier. */
public final class PhpNames {
  /** A function, which has an empty owner, or a method. */
  record Callable(String owner, String name, boolean isStatic) {
    boolean needsObject() {
      return !owner.isEmpty() && !isStatic;
    }

    boolean isConstructor() {
      return name.equalsIgnoreCase("__construct");
    }

    String qualified() {
      return owner.isEmpty() ? name : owner + "::" + name;
    }
  }

  private record Registered(Unit unit, FunctionTables.Row row) {}

  private final RegisteredClasses classes;
  private final Map<String, List<Registered>> byHandler = new HashMap<>();

  public PhpNames(Program program) {
    classes = RegisteredClasses.of(program);
    for (Unit unit : program.units()) {
      if (!unit.declarations().registrations().isEmpty()) {
        for (FunctionTables.Row row : FunctionTables.of(unit)) {
          byHandler
              .computeIfAbsent(row.handler(), key -> new ArrayList<>())
              .add(new Registered(unit, row));
        }
      }
    }
  }

  /**
   * One of the names under which a C function is registered.
   *
   * @param onObject whether the call needs a $this
   * @param owner the class to prefer, of those that share the function
   */
  Callable of(String handler, boolean onObject, String owner) throws Unwritable {
    Callable best = null;
    String lack = "no function table in sight registers " + handler;
    for (Registered each : byHandler.getOrDefault(handler, List.of())) {
      FunctionTables.Row row = each.row();
      Optional<String> type = classes.withTable(each.unit(), row.table());
      Callable found =
          new Callable(type.orElse(""), row.name(), row.flags().contains("ZEND_ACC_STATIC"));
      if (type.isEmpty() && row.method()) {
        lack = "the name of the class with the table " + row.table() + " is not in sight";
      } else if (row.flags().contains("ZEND_ACC_PRIVATE")
          || row.flags().contains("ZEND_ACC_PROTECTED")) {
        lack = found.qualified() + " is not public";
      } else if (!PhpText.isName(found.name()) || !type.map(PhpText::isName).orElse(true)) {
        lack = "the PHP name of " + handler + " is no identifier";
      } else if (best == null || fit(found, onObject, owner) > fit(best, onObject, owner)) {
        best = found;
      }
    }
    if (best == null) {
      throw new Unwritable(lack);
    }
    return best;
  }

  private static int fit(Callable callable, boolean onObject, String owner) {
    return (callable.needsObject() == onObject ? 2 : 0) + (callable.owner().equals(owner) ? 1 : 0);
  }

  String ofClass(String classEntry) throws Unwritable {
    Optional<String> name = classes.withEntry(classEntry).filter(PhpText::isName);
    if (name.isEmpty()) {
      throw new Unwritable("the name of the class in " + classEntry + " is not in sight");
    }
    return name.get();
  }
}
