package dev.zvlint.rules;

import static dev.zvlint.rules.Phrases.code;

import dev.zvlint.event.Fix;
import dev.zvlint.event.Hazard;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Says in one line what a fix does. */
final class FixWording {
  private static final int MOST_CLAUSES = 3;

  private FixWording() {}

  static String help(Fix fix, Hazard hazard) {
    Map<String, Set<Integer>> lines = new LinkedHashMap<>();
    for (Fix.Change change : fix.changes()) {
      lines.computeIfAbsent(action(change), action -> new TreeSet<>()).add(change.line());
    }
    List<String> clauses = new ArrayList<>();
    for (Map.Entry<String, Set<Integer>> same : lines.entrySet()) {
      List<String> numbers = same.getValue().stream().map(String::valueOf).toList();
      clauses.add(same.getKey() + (numbers.size() == 1 ? " line " : " lines ") + listed(numbers));
    }
    if (clauses.size() > MOST_CLAUSES) {
      int more = clauses.size() - MOST_CLAUSES + 1;
      clauses.subList(MOST_CLAUSES - 1, clauses.size()).clear();
      clauses.add("make the " + more + " other changes that --diff shows");
    }
    boolean elsewhere = !fix.function().equals(hazard.witness().function().name());
    return (elsewhere ? "in " + code(fix.function() + "()") + ", " : "")
        + String.join("; ", clauses);
  }

  private static String action(Fix.Change change) {
    return switch (change.verb()) {
      case ADD_BEFORE -> "add " + code(change.code()) + " before";
      case ADD_AFTER -> "add " + code(change.code()) + " after";
      case REPLACE -> "replace " + code(change.old()) + " with " + code(change.code()) + " on";
      case REMOVE -> "remove " + code(change.old()) + " from";
    };
  }

  private static String listed(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
