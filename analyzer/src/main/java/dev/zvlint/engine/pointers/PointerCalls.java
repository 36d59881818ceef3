package dev.zvlint.engine.pointers;

import dev.zvlint.cache.Digest;
import dev.zvlint.engine.pointers.HeldFunctions.Target;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Unit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The calls through pointers that are followed. One that can come back to its caller is not: it
 * would join many functions in one recursive group, where less is known of each.
 */
public final class PointerCalls {
  /** By caller, which is known by name so that an edited copy counts as its original. */
  private final Map<String, Map<String, List<Target>>> followed = new HashMap<>();

  /** What one function does with other functions. */
  public interface Uses {
    Set<String> calledByName();

    /** The holders whose pointers it calls. */
    Set<String> calledHolders();

    /** See {@link PointerFlows}. */
    Set<String> flows();
  }

  /** Decides for each function that calls through a pointer. */
  public void follow(
      Program program, IdentityHashMap<Function, ? extends Uses> uses, Set<String> addressTaken) {
    List<Function> callers = new ArrayList<>();
    for (Map.Entry<Function, ? extends Uses> each : uses.entrySet()) {
      if (!each.getValue().calledHolders().isEmpty()) {
        callers.add(each.getKey());
      }
    }
    if (callers.isEmpty()) {
      return;
    }
    HeldFunctions held = new HeldFunctions(program);
    for (Map.Entry<Function, ? extends Uses> each : uses.entrySet()) {
      held.add(each.getKey(), each.getValue().flows());
    }
    for (Unit unit : program.units()) {
      held.add(unit);
    }
    Graph graph = new Graph(program, uses, held, addressTaken);
    for (Function caller : callers) {
      Map<String, List<Target>> own = new TreeMap<>();
      for (String holder : graph.holders(caller)) {
        List<Target> targets = held.in(holder, addressTaken);
        if (!targets.isEmpty() && !graph.after(holder).contains(caller)) {
          own.put(holder, targets);
        }
      }
      followed.put(keyOf(caller), own);
    }
  }

  /** The calls of the whole project, by name and through every pointer whose targets are known. */
  private static final class Graph {
    private final Program program;
    private final IdentityHashMap<Function, ? extends Uses> uses;
    private final HeldFunctions held;
    private final Set<String> addressTaken;
    private final Map<String, Set<Function>> reachedBy = new HashMap<>();
    private final IdentityHashMap<Function, List<Function>> callees = new IdentityHashMap<>();

    Graph(
        Program program,
        IdentityHashMap<Function, ? extends Uses> uses,
        HeldFunctions held,
        Set<String> addressTaken) {
      this.program = program;
      this.uses = uses;
      this.held = held;
      this.addressTaken = addressTaken;
    }

    Set<String> holders(Function caller) {
      Uses own = uses.get(caller);
      return own == null ? Set.of() : own.calledHolders();
    }

    /** All that a call through a holder can lead to. */
    Set<Function> after(String holder) {
      Set<Function> reached = reachedBy.get(holder);
      if (reached == null) {
        reached = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Function> open = new ArrayDeque<>(bodies(held.in(holder, addressTaken)));
        while (!open.isEmpty()) {
          Function function = open.pop();
          if (reached.add(function)) {
            open.addAll(calledBy(function));
          }
        }
        reachedBy.put(holder, reached);
      }
      return reached;
    }

    private List<Function> calledBy(Function caller) {
      List<Function> called = callees.get(caller);
      if (called == null) {
        called = new ArrayList<>();
        Uses own = uses.get(caller);
        for (String name : own == null ? Set.<String>of() : own.calledByName()) {
          Optional<Function> callee = program.resolve(caller, name);
          if (callee.isPresent()) {
            called.add(callee.get());
          }
        }
        for (String holder : holders(caller)) {
          called.addAll(bodies(held.in(holder, addressTaken)));
        }
        callees.put(caller, called);
      }
      return called;
    }
  }

  private static List<Function> bodies(List<Target> targets) {
    List<Function> bodies = new ArrayList<>();
    for (Target target : targets) {
      if (target.body().isPresent()) {
        bodies.add(target.body().get());
      }
    }
    return bodies;
  }

  /** The targets of each holder that a function calls through, in a fixed order. */
  public Map<String, List<Target>> of(Function caller) {
    return followed.isEmpty() ? Map.of() : followed.getOrDefault(keyOf(caller), Map.of());
  }

  /** Mixes in all that {@link #of} says of a function. */
  public long digest(long start, Function caller) {
    long digest = start;
    for (Map.Entry<String, List<Target>> call : of(caller).entrySet()) {
      digest = Digest.mix(digest, call.getKey());
      for (Target target : call.getValue()) {
        digest = Digest.mix(digest, target.name());
      }
    }
    return digest;
  }

  private static String keyOf(Function function) {
    return function.span().path() + ':' + function.name();
  }
}
