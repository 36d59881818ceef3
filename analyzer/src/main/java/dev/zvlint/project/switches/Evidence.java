package dev.zvlint.project.switches;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** What the arms that the first reading kept say about the macros that it had. */
final class Evidence {
  private final Map<String, List<Condition>> facts = new HashMap<>();

  /** Takes note of an arm's test, if the reading came to it. */
  void add(Arm arm, Predicate<Arm> kept, Predicate<String> definedInProject) {
    Arm outer = arm.outer;
    boolean tested = arm.firstLine <= arm.lastLine && (outer == null || kept.test(outer));
    for (Arm earlier = arm.earlier; earlier != null; earlier = earlier.earlier) {
      tested &= !kept.test(earlier);
    }
    if (tested) {
      add(
          arm.test,
          kept.test(arm),
          name -> !definedInProject.test(name) || arm.defines.contains(name));
    }
  }

  private void add(Condition test, boolean holds, Predicate<String> seenFromOutside) {
    if (test instanceof Condition.Binary binary) {
      if (binary.isNegation()) {
        add(binary.left(), !holds, seenFromOutside);
        return;
      }
      if (binary.operator().equals(holds ? "&&" : "||")) {
        add(binary.left(), holds, seenFromOutside);
        add(binary.right(), holds, seenFromOutside);
        return;
      }
    }
    Set<String> names = new HashSet<>();
    test.addNamesTo(names);
    for (String name : names) {
      if (names.size() == 1 && seenFromOutside.test(name)) {
        facts.computeIfAbsent(name, same -> new ArrayList<>()).add(holds ? test : test.negated());
      }
    }
  }

  boolean knows(String macro) {
    return facts.containsKey(macro);
  }

  boolean allows(Option option) {
    for (Condition fact : facts.getOrDefault(option.switchName(), List.of())) {
      if (!fact.holds(option::valueOf)) {
        return false;
      }
    }
    return true;
  }
}
