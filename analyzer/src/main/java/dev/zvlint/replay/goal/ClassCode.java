package dev.zvlint.replay.goal;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Mentions;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Terminator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The functions that make up the project's classes. It says what to run, not what will happen. */
public final class ClassCode {
  private static final int MOST_USERS = 4;
  private static final String CREATE = "create_object";

  private final Program program;
  private final Mentions mentions;
  private final CallerIndex callers;

  /** Each create_object, and the function that installs it. */
  private final List<Function> creators = new ArrayList<>();

  private final Map<String, List<Function>> users = new ConcurrentHashMap<>();
  private final IdentityHashMap<Function, Function> installers = new IdentityHashMap<>();

  private ClassCode(Program program, Mentions mentions, CallerIndex callers) {
    this.program = program;
    this.mentions = mentions;
    this.callers = callers;
  }

  static ClassCode of(Program program, Mentions mentions, CallerIndex callers) {
    ClassCode code = new ClassCode(program, mentions, callers);
    for (Function function : mentions.naming(CREATE)) {
      for (Block block : function.blocks()) {
        for (Instruction instruction : block.instructions()) {
          code.noteCreator(function, instruction);
        }
      }
    }
    return code;
  }

  private void noteCreator(Function function, Instruction instruction) {
    if (instruction instanceof Instruction.Store store
        && store.target() instanceof Place.Field field
        && field.name().equals(CREATE)
        && store.value() instanceof Expr.FunctionRef handler) {
      Function creator = program.resolve(function, handler.name()).orElse(null);
      if (creator != null && installers.putIfAbsent(creator, function) == null) {
        creators.add(creator);
      }
    }
  }

  /** The functions that store to a member of a table of handlers, or pass it on. */
  private List<Function> writers(String table) {
    List<Function> writers = new ArrayList<>();
    for (Function function : mentions.naming(table)) {
      for (Block block : function.blocks()) {
        for (Instruction instruction : block.instructions()) {
          if (writes(instruction, table)) {
            addOnce(writers, function);
          }
        }
      }
    }
    return writers;
  }

  private static boolean writes(Instruction instruction, String table) {
    if (instruction instanceof Instruction.Store store) {
      return isTable(
          store.target() instanceof Place.Field slot ? slot.base() : store.target(), table);
    }
    boolean passes = false;
    if (instruction instanceof Instruction.Call call) {
      int written = call.name().equals("memcpy") ? 1 : call.arguments().size();
      for (int i = 0; i < Math.min(written, call.arguments().size()); i++) {
        passes |=
            call.arguments().get(i) instanceof Expr.Address address
                && isTable(address.place(), table);
      }
    }
    return passes;
  }

  private static boolean isTable(Place place, String name) {
    return place instanceof Place.Global table && table.name().equals(name) && isTable(place);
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
    List<Function> creating = withCallees(program, creator);
    List<Function> mentioning = new ArrayList<>(creating);
    if (installer == null) {
      return List.of();
    }
    mentioning.add(installer);
    for (Function function : mentioning) {
      if (!addWriters(function, creating, seen, order)) {
        return List.of();
      }
    }
    addOnce(order, installer);
    // What one of them calls would otherwise run twice.
    List<Function> outermost = new ArrayList<>(order);
    for (Function function : order) {
      List<Function> callees = withCallees(program, function);
      outermost.removeIf(other -> has(callees.subList(1, callees.size()), other));
    }
    return List.copyOf(outermost);
  }

  private boolean addWriters(
      Function function, List<Function> creating, Set<String> seen, List<Function> order) {
    for (Place place : places(function)) {
      if (isTable(place) && place instanceof Place.Global table && seen.add(table.name())) {
        List<Function> all = writers(table.name());
        // What create_object writes, it writes when its turn comes.
        all.removeIf(writer -> has(creating, writer));
        // Static tables in different files may share a name.
        List<Function> near = new ArrayList<>(all);
        near.removeIf(writer -> !isNear(writer, function));
        all = near.isEmpty() ? all : near;
        if (all.size() > 1 || (all.size() == 1 && !addWriters(all.get(0), creating, seen, order))) {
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
    return users.computeIfAbsent(field.struct() + '.' + field.name(), key -> findUsers(field));
  }

  private List<Function> findUsers(StructField field) {
    List<Function> filling = new ArrayList<>();
    List<Function> others = new ArrayList<>();
    for (Function function : mentions.naming(field.struct())) {
      if (!names(function, field)) {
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
      for (Function each : sort) {
        if (isConstructor(each)) {
          addOnce(all, each);
        }
      }
      sort.forEach(each -> addOnce(all, each));
    }
    return List.copyOf(all.subList(0, Math.min(all.size(), MOST_USERS)));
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

  private static boolean names(Function function, StructField wanted) {
    for (Place place : places(function)) {
      if (place instanceof Place.Field field
          && field.struct().equals(wanted.struct())
          && !field.type().isStruct("zend_object")
          && (wanted.name().isEmpty() || wanted.name().equals(field.name()))) {
        return true;
      }
    }
    return false;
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
    if (!has(functions, function)) {
      functions.add(function);
    }
  }

  private static boolean has(List<Function> functions, Function function) {
    for (Function other : functions) {
      if (isSame(other, function)) {
        return true;
      }
    }
    return false;
  }

  @SuppressWarnings("ReferenceEquality") // A program holds each function once.
  public static boolean isSame(Function first, Function second) {
    return first == second;
  }
}
