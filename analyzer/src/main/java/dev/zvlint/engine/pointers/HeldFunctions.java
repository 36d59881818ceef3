package dev.zvlint.engine.pointers;

import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Unit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Joins the {@link PointerFlows} of a whole project: which functions each holder can hold. */
public final class HeldFunctions {
  /** More would crowd the paths. */
  private static final int MOST = 6;

  /** A function as a pointer's target, with its body if the project has that. */
  public record Target(String name, Optional<Function> body) {}

  /** A function's name, and a function from which that name means it. */
  private record Mention(String name, Function scope) {}

  private final Program program;
  private final Map<String, List<Mention>> given = new HashMap<>();
  private final Map<String, List<String>> copied = new HashMap<>();

  public HeldFunctions(Program program) {
    this.program = program;
  }

  /** Takes in the flows of one function. */
  public void add(Function function, Set<String> flows) {
    for (String flow : flows) {
      int copies = flow.indexOf(PointerFlows.COPIES);
      if (copies >= 0) {
        append(copied, flow.substring(0, copies), flow.substring(copies + 1));
      } else {
        int gets = flow.lastIndexOf(PointerFlows.GETS);
        append(given, flow.substring(0, gets), new Mention(flow.substring(gets + 1), function));
      }
    }
  }

  /** Takes in what a file's static initialisers hold. */
  public void add(Unit unit) {
    List<Function> scopes = unit.functions().isEmpty() ? program.functions() : unit.functions();
    for (Declarations.Callback callback : unit.declarations().callbacks()) {
      String field = callback.field();
      append(
          given,
          field.startsWith(".") ? field : callback.struct() + "." + field,
          new Mention(callback.function(), scopes.get(scopes.size() - 1)));
    }
  }

  private static <T> void append(Map<String, List<T>> lists, String holder, T item) {
    List<T> list = lists.get(holder);
    if (list == null) {
      list = new ArrayList<>();
      lists.put(holder, list);
    }
    list.add(item);
  }

  /**
   * All that a holder can hold; empty if that is not known, or is too much.
   *
   * @param addressTaken the functions whose parameters are not all given in sight
   */
  public List<Target> in(String holder, Set<String> addressTaken) {
    Map<String, Target> targets = new TreeMap<>();
    Set<String> seen = new HashSet<>();
    Deque<String> open = new ArrayDeque<>(List.of(holder));
    while (!open.isEmpty()) {
      String next = open.pop();
      if (!seen.add(next)) {
        continue;
      }
      if (isFilledUnseen(next, addressTaken)) {
        return List.of();
      }
      open.addAll(copied.getOrDefault(next, List.of()));
      for (Mention mention : given.getOrDefault(next, List.of())) {
        if (mention.name().isEmpty()) {
          return List.of();
        }
        Optional<Function> body = program.resolve(mention.scope(), mention.name());
        String file = body.isPresent() ? body.get().span().path() : "";
        targets.put(mention.name() + ' ' + file, new Target(mention.name(), body));
      }
    }
    return targets.size() > MOST ? List.of() : List.copyOf(targets.values());
  }

  private boolean isFilledUnseen(String holder, Set<String> addressTaken) {
    int parameter = holder.indexOf(PointerFlows.PARAMETER);
    String anyMember = holder.substring(0, holder.lastIndexOf('.') + 1);
    return (!given.containsKey(holder) && !copied.containsKey(holder))
        || (parameter >= 0 && addressTaken.contains(holder.substring(0, parameter)))
        || (anyMember.length() > 1 && given.containsKey(anyMember));
  }
}
