package dev.zvlint.engine.pointers;

import dev.zvlint.engine.pointers.HeldFunctions.Target;
import dev.zvlint.ir.Function;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The calls through pointers that are followed. One that can come back to its caller is not: it
 * would join many functions in one recursive group, where less is known of each.
 */
public final class PointerCalls {
  /** By caller, which is known by name so that an edited copy counts as its original. */
  private final Map<String, Map<String, List<Target>>> followed = new HashMap<>();

  /** The project's call graph, as far as names tell it. */
  public interface Calls {
    List<Function> byName(Function caller);

    /** The holders whose pointers a function calls. */
    Set<String> through(Function caller);

    List<Target> heldIn(String holder);
  }

  /** Decides for each of some functions, which are all that call through a pointer. */
  public void follow(List<Function> callers, Calls calls) {
    Map<String, Set<Function>> reached = new HashMap<>();
    IdentityHashMap<Function, List<Function>> callees = new IdentityHashMap<>();
    for (Function caller : callers) {
      Map<String, List<Target>> own = new TreeMap<>();
      for (String holder : calls.through(caller)) {
        List<Target> targets = calls.heldIn(holder);
        Set<Function> after = reached.get(holder);
        if (after == null) {
          after = reach(bodies(targets), calls, callees);
          reached.put(holder, after);
        }
        if (!targets.isEmpty() && !after.contains(caller)) {
          own.put(holder, targets);
        }
      }
      followed.put(keyOf(caller), own);
    }
  }

  private static Set<Function> reach(
      List<Function> starts, Calls calls, IdentityHashMap<Function, List<Function>> known) {
    Set<Function> reached = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Function> open = new ArrayDeque<>(starts);
    while (!open.isEmpty()) {
      Function function = open.pop();
      if (reached.add(function)) {
        List<Function> callees = known.get(function);
        if (callees == null) {
          callees = new ArrayList<>(calls.byName(function));
          for (String holder : calls.through(function)) {
            callees.addAll(bodies(calls.heldIn(holder)));
          }
          known.put(function, callees);
        }
        open.addAll(callees);
      }
    }
    return reached;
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

  private static String keyOf(Function function) {
    return function.span().path() + ':' + function.name();
  }
}
