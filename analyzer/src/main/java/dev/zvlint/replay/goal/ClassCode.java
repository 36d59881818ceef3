package dev.zvlint.replay.goal;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Terminator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The functions that make up the project's classes. It says what to run, not what will happen. */
public final class ClassCode {
  private static final int MOST_USERS = 4;

  private final Program program;
  private final CallerIndex callers;

  /** Each create_object, and the function that installs it. */
  private final List<Function> creators = new ArrayList<>();

  private final IdentityHashMap<Function, Function> installers = new IdentityHashMap<>();

  /** By a global's name, the functions that store to a member of it or pass it on. */
  private final Map<String, List<Function>> writers = new HashMap<>();

  ClassCode(Program program, CallerIndex callers) {
    this.program = program;
    this.callers = callers;
    for (Function function : program.functions()) {
      for (Block block : function.blocks()) {
        for (Instruction instruction : block.instructions()) {
          note(function, instruction);
        }
      }
    }
  }

  private void note(Function function, Instruction instruction) {
    if (instruction instanceof Instruction.Store store) {
      if (store.target() instanceof Place.Field field
          && field.name().equals("create_object")
          && store.value() instanceof Expr.FunctionRef handler) {
        Function creator = program.resolve(function, handler.name()).orElse(null);
        if (creator != null && installers.putIfAbsent(creator, function) == null) {
          creators.add(creator);
        }
      }
      noteWriter(
          function, store.target() instanceof Place.Field slot ? slot.base() : store.target());
    } else if (instruction instanceof Instruction.Call call) {
      int written = call.name().equals("memcpy") ? 1 : call.arguments().size();
      for (Expr argument :
          call.arguments().subList(0, Math.min(written, call.arguments().size()))) {
        if (argument instanceof Expr.Address address) {
          noteWriter(function, address.place());
        }
      }
    }
  }

  private void noteWriter(Function function, Place place) {
    if (isTable(place) && place instanceof Place.Global table) {
      addOnce(writers.computeIfAbsent(table.name(), name -> new ArrayList<>()), function);
    }
  }

  private static boolean isTable(Place place) {
    return place instanceof Place.Global && place.type().isStruct("zend_object_handlers");
  }

  /** The create_object handlers that work on a struct. */
  List<Function> creators(String struct) {
    List<Function> found = new ArrayList<>();
    for (Function creator : creators) {
      for (Function part : withCallees(program, creator)) {
        if (pointsTo(part, struct)) {
          addOnce(found, creator);
        }
      }
    }
    return found;
  }

  /**
   * What must run for a class to have its handlers, in order. It is empty if several functions
   * write one table, since their order is not known.
   */
  List<Function> setUp(Function creator) {
    List<Function> order = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    Function installer = installers.get(creator);
    List<Function> mentioning = new ArrayList<>(withCallees(program, creator));
    if (installer == null) {
      return List.of();
    }
    mentioning.add(installer);
    for (Function function : mentioning) {
      if (!addWriters(function, seen, order)) {
        return List.of();
      }
    }
    addOnce(order, installer);
    // What one of them calls would otherwise run twice.
    List<Function> outermost = new ArrayList<>(order);
    for (Function function : order) {
      List<Function> callees = withCallees(program, function);
      outermost.removeIf(
          other ->
              callees.subList(1, callees.size()).stream()
                  .anyMatch(callee -> isSame(callee, other)));
    }
    return outermost;
  }

  private boolean addWriters(Function function, Set<String> seen, List<Function> order) {
    for (Place place : places(function)) {
      if (isTable(place) && place instanceof Place.Global table && seen.add(table.name())) {
        List<Function> all = new ArrayList<>(writers.getOrDefault(table.name(), List.of()));
        // Static tables in different files may share a name.
        if (all.stream().anyMatch(writer -> isNear(writer, function))) {
          all.removeIf(writer -> !isNear(writer, function));
        }
        if (all.size() > 1 || (all.size() == 1 && !addWriters(all.get(0), seen, order))) {
          return false;
        }
        all.forEach(writer -> addOnce(order, writer));
      }
    }
    return true;
  }

  private static boolean isNear(Function first, Function second) {
    return first.span().path().equals(second.span().path());
  }

  /**
   * PHP functions and methods that lead to a use of a field, or of any field if its name is empty.
   * Those that fill it come first, and of each sort the constructors.
   */
  List<Function> users(StructField field) {
    List<Function> filling = new ArrayList<>();
    List<Function> others = new ArrayList<>();
    for (Function function : program.functions()) {
      if (!fieldsOf(function, field.struct()).stream()
          .anyMatch(name -> field.name().isEmpty() || name.equals(field.name()))) {
        continue;
      }
      List<Function> sort = FieldWriters.writes(function, field) ? filling : others;
      if (function.role() == Function.Role.SCRIPT_ENTRY) {
        addOnce(sort, function);
      }
      for (List<Function> chain : callers.chainsTo(function)) {
        if (chain.get(0).role() == Function.Role.SCRIPT_ENTRY) {
          addOnce(sort, chain.get(0));
        }
      }
    }
    List<Function> all = new ArrayList<>();
    for (List<Function> sort : List.of(filling, others)) {
      sort.stream().filter(ClassCode::isConstructor).forEach(each -> addOnce(all, each));
      sort.forEach(each -> addOnce(all, each));
    }
    return all.subList(0, Math.min(all.size(), MOST_USERS));
  }

  /** The {@code __clone} methods beside a class, by which it may refuse to be cloned. */
  List<Function> cloneMethods(Function creator) {
    List<Function> found = new ArrayList<>();
    for (Function method : program.functions(Function.Role.SCRIPT_ENTRY)) {
      if (method.name().endsWith("___clone") && isNear(method, creator)) {
        found.add(method);
      }
    }
    return found;
  }

  public static boolean isConstructor(Function function) {
    return function.name().endsWith("___construct");
  }

  /** The members of a struct that a function names, in order. */
  public static List<String> fieldsOf(Function function, String struct) {
    List<String> names = new ArrayList<>();
    for (Place place : places(function)) {
      if (place instanceof Place.Field field
          && field.struct().equals(struct)
          && !field.type().isStruct("zend_object")
          && !names.contains(field.name())) {
        names.add(field.name());
      }
    }
    return names;
  }

  public static List<Place> places(Function function) {
    List<Place> places = new ArrayList<>();
    for (Block block : function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Store store) {
          gather(store.target(), places);
          gather(store.value(), places);
        } else if (instruction instanceof Instruction.Call call) {
          call.arguments().forEach(argument -> gather(argument, places));
        }
      }
      if (block.terminator() instanceof Terminator.Branch branch) {
        gather(branch.left(), places);
        gather(branch.right(), places);
      }
    }
    return places;
  }

  /** Adds the places that an expression names. */
  public static void gather(Expr expr, List<Place> places) {
    if (expr instanceof Expr.Load load) {
      gather(load.place(), places);
    } else if (expr instanceof Expr.Address address) {
      gather(address.place(), places);
    } else if (expr instanceof Expr.Binary binary) {
      gather(binary.left(), places);
      gather(binary.right(), places);
    } else if (expr instanceof Expr.Container container) {
      gather(container.member(), places);
    }
  }

  private static void gather(Place place, List<Place> places) {
    places.add(place);
    if (place instanceof Place.Field field) {
      gather(field.base(), places);
    } else if (place instanceof Place.Deref deref) {
      gather(deref.pointer(), places);
    } else if (place instanceof Place.Index element) {
      gather(element.pointer(), places);
    }
  }

  static List<Function> withCallees(Program program, Function function) {
    List<Function> all = new ArrayList<>(List.of(function));
    for (Block block : function.blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Call call) {
          program.resolve(function, call.name()).ifPresent(callee -> addOnce(all, callee));
        }
      }
    }
    return all;
  }

  private static boolean pointsTo(Function function, String struct) {
    for (Local local : function.locals()) {
      if (local.type().pointee().isStruct(struct)) {
        return true;
      }
    }
    return false;
  }

  private static void addOnce(List<Function> functions, Function function) {
    if (functions.stream().noneMatch(other -> isSame(other, function))) {
      functions.add(function);
    }
  }

  @SuppressWarnings("ReferenceEquality") // A program holds each function once.
  public static boolean isSame(Function first, Function second) {
    return first == second;
  }
}
