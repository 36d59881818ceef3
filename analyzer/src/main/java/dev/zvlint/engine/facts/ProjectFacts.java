package dev.zvlint.engine.facts;

import dev.zvlint.cache.Catalogue;
import dev.zvlint.cache.Digest;
import dev.zvlint.cache.Shelf;
import dev.zvlint.engine.owners.FieldOwners;
import dev.zvlint.engine.pointers.HeldFunctions.Target;
import dev.zvlint.engine.pointers.PointerCalls;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Type;
import dev.zvlint.ir.Unit;
import dev.zvlint.model.Model;
import dev.zvlint.state.Heuristic;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;

/** What the whole project shows about its fields, globals and callbacks. */
public final class ProjectFacts {
  private final Program program;
  private final IdentityHashMap<Function, FunctionFacts> byFunction = new IdentityHashMap<>();
  private final FieldOwners owners;
  private final Set<String> scalarProperties = new HashSet<>();
  private final Set<String> startupOnly = new HashSet<>();
  private final Set<String> sharedPersistent = new HashSet<>();
  private final Set<String> resetEachRequest = new HashSet<>();
  private final Map<String, List<Function>> callersByName = new HashMap<>();
  private final Set<String> addressTaken = new HashSet<>();
  private final Map<String, String> installed = new HashMap<>();

  private final IdentityHashMap<Function, List<Function>> calleesByName = new IdentityHashMap<>();
  private final PointerCalls pointerCalls = new PointerCalls();

  private ProjectFacts(Program program) {
    this.program = program;
    this.owners = new FieldOwners(program);
  }

  /** Runs a job for each number below a count, on as many threads as it likes. */
  @FunctionalInterface
  public interface Pool {
    void forEach(int count, IntConsumer job);
  }

  public static ProjectFacts of(
      Program program, Model model, Optional<Catalogue> catalogue, Pool pool) {
    ProjectFacts facts = new ProjectFacts(program);
    List<Function> functions = program.functions();
    FunctionFacts[] each = new FunctionFacts[functions.size()];
    if (catalogue.isPresent()) {
      Catalogue names = catalogue.get();
      Shelf shelf = names.shelfForAll("facts");
      pool.forEach(
          each.length,
          i -> each[i] = FunctionFacts.of(functions.get(i), program, model, names, shelf));
      shelf.save();
    } else {
      pool.forEach(each.length, i -> each[i] = FunctionFacts.of(functions.get(i), program, model));
    }
    for (int i = 0; i < each.length; i++) {
      facts.add(functions.get(i), each[i]);
    }
    for (Unit unit : program.units()) {
      for (Declarations.Callback callback : unit.declarations().callbacks()) {
        facts.addressTaken.add(callback.function());
        String field = callback.field();
        if (!field.isEmpty()
            && !field.startsWith(".")
            && program.struct(callback.struct()).isEmpty()) {
          facts.installed.putIfAbsent(callback.function(), callback.struct() + "." + field);
        }
      }
    }
    facts.pointerCalls.follow(program, facts.byFunction, facts.addressTaken);
    facts.findPhases();
    facts.findOwners();
    facts.findOwnCounts();
    for (FunctionFacts own : facts.byFunction.values()) {
      facts.scalarProperties.removeAll(own.otherProperties);
    }
    return facts;
  }

  private void add(Function function, FunctionFacts facts) {
    byFunction.put(function, facts);
    owners.addReleased(facts.released);
    owners.addFilled(facts.filled.keySet());
    owners.addTables(facts.withDestructor, facts.withoutDestructor);
    scalarProperties.addAll(facts.scalarProperties);
    List<Function> callees = new ArrayList<>();
    calleesByName.put(function, callees);
    for (String name : facts.called) {
      Optional<Function> callee = program.resolve(function, name);
      if (callee.isPresent()) {
        callees.add(callee.get());
      }
      List<Function> callers = callersByName.get(name);
      if (callers == null) {
        callers = new ArrayList<>();
        callersByName.put(name, callers);
      }
      callers.add(function);
    }
    addressTaken.addAll(facts.addressTaken);
    for (Map.Entry<String, String> callback : facts.installed.entrySet()) {
      String where = callback.getValue();
      if (!where.startsWith(FunctionFacts.PASSED_TO)) {
        installed.put(callback.getKey(), where);
      } else if (where.length() > 1 && program.resolve(function, where.substring(1)).isEmpty()) {
        installed.putIfAbsent(callback.getKey(), where.substring(1));
      }
    }
    if (function.role() == Function.Role.MODULE_STARTUP) {
      for (String key : facts.madePersistent) {
        if (!facts.passedOn.contains(key)
            || !Heuristic.PASSED_ON_STRING_MAY_BE_INTERNED.applies()) {
          sharedPersistent.add(key);
        }
      }
    }
  }

  /** For each holder of a function pointer that a function calls, what it can hold. */
  public Map<String, List<Target>> pointerTargets(Function caller) {
    return pointerCalls.of(caller);
  }

  private void findPhases() {
    List<Function> module = new ArrayList<>();
    List<Function> request = new ArrayList<>();
    List<Function> others = new ArrayList<>();
    for (Function function : program.functions()) {
      switch (function.role()) {
        case MODULE_STARTUP, MODULE_SHUTDOWN -> module.add(function);
        case REQUEST_STARTUP, REQUEST_SHUTDOWN -> request.add(function);
        default -> {
          if (function.role() != Function.Role.HELPER || addressTaken.contains(function.name())) {
            others.add(function);
          }
        }
      }
    }
    resetEachRequest.addAll(mentionedFrom(request));
    others.addAll(request);
    startupOnly.addAll(reachedFrom(module).keySet());
    startupOnly.removeAll(reachedFrom(others).keySet());
    for (Function function : module) {
      startupOnly.add(function.name());
    }
  }

  /** A field that only the code which filled it releases is a scratch variable, not an owner. */
  private void findOwners() {
    List<Function> destructors = new ArrayList<>();
    for (Function function : program.functions()) {
      FunctionFacts facts = byFunction.get(function);
      boolean callback =
          addressTaken.contains(function.name())
              && function.parameterCount() == 1
              && Heuristic.CALLBACK_MAY_BE_A_DESTRUCTOR.applies();
      if (facts != null
          && (callback
              || (facts.freesOwnParameter && Heuristic.FREEING_FUNCTION_IS_A_DESTRUCTOR.applies())
              || (function.role() == Function.Role.REQUEST_SHUTDOWN
                  && Heuristic.REQUEST_SHUTDOWN_IS_A_DESTRUCTOR.applies()))) {
        destructors.add(function);
      }
    }
    for (FunctionFacts facts : reachedFrom(destructors).values()) {
      owners.addDestroyed(facts.released);
    }
  }

  /** A field counts users if code that lowers and tests it can free its struct. */
  private void findOwnCounts() {
    for (Map.Entry<Function, FunctionFacts> entry : byFunction.entrySet()) {
      for (String count : entry.getValue().countedDown) {
        String key = count.substring(0, count.lastIndexOf(CountedFields.OF));
        String struct = count.substring(key.length() + CountedFields.OF.length());
        if (!key.isEmpty() && mayFree(entry.getKey(), entry.getValue(), struct)) {
          owners.addOwnCount(key);
        }
      }
    }
  }

  private boolean mayFree(Function function, FunctionFacts own, String struct) {
    // A struct that is nothing but the count is embedded in the one that is freed.
    boolean frees =
        program.struct(struct).filter(counter -> counter.members().size() == 1).isPresent()
            || own.called.contains("")
            || own.freedStructs.contains(struct);
    for (FunctionFacts facts :
        frees ? List.<FunctionFacts>of() : reachedFrom(List.of(function)).values()) {
      frees |= facts.freedStructs.contains(struct);
    }
    return frees;
  }

  /** Whether each property of this name has a type with no count, or is only given scalars. */
  public boolean isScalarProperty(String name) {
    return scalarProperties.contains(name)
        || (scalarProperties.contains(FunctionFacts.UNTYPED + name)
            && Heuristic.PRIVATE_PROPERTY_STAYS_SCALAR.applies());
  }

  /** Whether a struct counts its users in this field. */
  public boolean isOwnCount(Place.Field field) {
    return owners.hasOwnCounts() && owners.isOwnCount(FunctionFacts.key(field, program));
  }

  /** The facts of some functions and of all that they call, by name. */
  private Map<String, FunctionFacts> reachedFrom(List<Function> starts) {
    Map<String, FunctionFacts> reached = new HashMap<>();
    Set<String> seen = new HashSet<>();
    Deque<Function> open = new ArrayDeque<>(starts);
    while (!open.isEmpty()) {
      Function function = open.pop();
      FunctionFacts facts = byFunction.get(function);
      if (facts != null) {
        reached.put(function.name(), facts);
        for (Function callee : namedCallees(function)) {
          if (seen.add(callee.name())) {
            open.push(callee);
          }
        }
      }
    }
    return reached;
  }

  private Set<String> mentionedFrom(List<Function> starts) {
    Set<String> mentioned = new HashSet<>();
    for (FunctionFacts facts : reachedFrom(starts).values()) {
      mentioned.addAll(facts.mentioned);
    }
    return mentioned;
  }

  /** Covers all that exploring any function may learn here about fields and globals. */
  public long digest() {
    long digest = owners.digest();
    for (Set<String> set : List.of(sharedPersistent, scalarProperties, resetEachRequest)) {
      digest = Digest.mix(digest, Digest.ofSet(set));
    }
    return digest;
  }

  /** Covers all that exploring a function may learn here about that function. */
  public long digest(Function function) {
    long digest = Digest.mix(0, runsOutsideRequests(function));
    digest = Digest.mix(digest, isCalledIndirectly(function));
    digest = Digest.mix(digest, isCallback(function));
    for (Declarations.Argument argument : arguments(function).orElse(List.of())) {
      digest = Digest.mix(Digest.mix(digest, argument.byReference()), argument.variadic());
    }
    digest = Digest.mix(digest, arguments(function).isPresent());
    digest = pointerCalls.digest(digest, function);
    return Digest.mix(digest, installed.getOrDefault(function.name(), "none"));
  }

  public List<Function> callers(Function callee) {
    List<Function> callers = new ArrayList<>();
    for (Function caller : callersByName.getOrDefault(callee.name(), List.of())) {
      if (program
          .resolve(caller, callee.name())
          .map(Function::span)
          .equals(Optional.of(callee.span()))) {
        callers.add(caller);
      }
    }
    return callers;
  }

  /**
   * A PHP function's arginfo. A helper that parses its callers' arguments gets theirs, if they
   * agree on what is passed by reference.
   */
  public Optional<List<Declarations.Argument>> arguments(Function function) {
    if (function.role() == Function.Role.SCRIPT_ENTRY) {
      Optional<List<Declarations.Argument>> declared = program.arguments(function);
      // PHP 5 lets a function go without arginfo, and then passes everything by value.
      return declared.isEmpty() && program.php().major() == 5 ? Optional.of(List.of()) : declared;
    }
    Optional<List<Declarations.Argument>> agreed = Optional.empty();
    for (Function caller : callersByName.getOrDefault(function.name(), List.of())) {
      Optional<List<Declarations.Argument>> given =
          caller.role() == Function.Role.SCRIPT_ENTRY && Heuristic.HELPER_INHERITS_ARGINFO.applies()
              ? arguments(caller)
              : Optional.empty();
      if (given.isEmpty()
          || (agreed.isPresent() && !byReference(agreed.get()).equals(byReference(given.get())))) {
        return Optional.empty();
      }
      agreed = given;
    }
    return agreed;
  }

  private static BitSet byReference(List<Declarations.Argument> arguments) {
    BitSet positions = new BitSet();
    for (int i = 0; i < arguments.size(); i++) {
      positions.set(i, arguments.get(i).byReference());
    }
    return positions;
  }

  /** Whether a destructor releases a field of some struct that is itself a field, of that name. */
  public boolean releasesMember(String struct, String field) {
    return owners.releasesMember(struct, field);
  }

  boolean releasesFields(Function function) {
    FunctionFacts facts = byFunction.get(function);
    return facts != null && facts.released.size() > (facts.released.contains("") ? 1 : 0);
  }

  public Set<String> called(Function function) {
    FunctionFacts facts = byFunction.get(function);
    return facts == null ? Set.of() : facts.called;
  }

  /** The project's functions that one calls by name, also those that the model speaks for. */
  public List<Function> namedCallees(Function function) {
    return calleesByName.getOrDefault(function, List.of());
  }

  /** Whether only the module's start-up and shutdown lead to a function. */
  public boolean runsOutsideRequests(Function function) {
    return startupOnly.contains(function.name());
  }

  public long marksOf(Place.Global global) {
    String key = FunctionFacts.key(global, program);
    boolean lasting =
        global.lifetime() == Place.Lifetime.PROCESS
            && !(resetEachRequest.contains(key) && Heuristic.REQUEST_HOOK_RESETS_GLOBAL.applies());
    return owners.ownership(key, global.type()) | (lasting ? Location.PROCESS : 0);
  }

  public long marksOf(Place.Field field) {
    if (field.type().isZval()
        && field.name().equals(ZendNames.ITERATED)
        && field.struct().equals(ZendNames.ITERATOR)) {
      return Location.FIELD | Holding.OWNING;
    }
    if (isZendValue(field.type())
        && ZendNames.DESCRIPTIONS.contains(field.struct())
        && !ZendNames.INTERNED_MEMBERS.contains(field.name())) {
      return Location.FIELD | Holding.NEVER_GIVES_UP;
    }
    return owners.marksOf(FunctionFacts.key(field, program), field);
  }

  /** Whether a global holds a refcounted value that was made persistent at start-up. */
  public boolean holdsPersistent(Place.Global global) {
    return !sharedPersistent.isEmpty()
        && global.lifetime() == Place.Lifetime.PROCESS
        && sharedPersistent.contains(FunctionFacts.key(global, program));
  }

  /** Whether some caller of a function is out of sight. */
  public boolean isCalledIndirectly(Function function) {
    return addressTaken.contains(function.name()) || !callersByName.containsKey(function.name());
  }

  public boolean isCallback(Function function) {
    return addressTaken.contains(function.name());
  }

  /**
   * Where the engine is given a function: a slot, after its table's type and a dot if that is
   * known, or the call that it is passed to. Else empty.
   */
  public String slotOf(Function function) {
    return installed.getOrDefault(function.name(), "");
  }

  /** Whether a function is a handler or is passed to the engine, which lends it its arguments. */
  public boolean isEngineCallback(Function function) {
    return installed.containsKey(function.name());
  }

  /** The fields and globals that a function's own text names. */
  public Set<String> mentioned(Function function) {
    FunctionFacts facts = byFunction.get(function);
    return facts == null ? Set.of() : facts.mentioned;
  }

  public static boolean isZendValue(Type type) {
    return type.isZval() || type.pointee().isStruct("zend_string");
  }

  Optional<FunctionFacts> of(Function function) {
    return Optional.ofNullable(byFunction.get(function));
  }
}
