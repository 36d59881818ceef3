package dev.zvlint.project.switches;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Finds the fewest changes of switches that keep an arm and reach no {@code #error}. */
final class Solver {
  private static final int MOST_CHANGES = 5;
  private static final int MOST_TRIALS = 2_000;

  private final ProjectMacros project;
  private final Switches switches;
  private final Map<String, Set<String>> filesInSight;
  private final List<Arm> errors = new ArrayList<>();
  private final Map<String, List<Option>> preferred = new HashMap<>();
  private final Map<String, List<Arm>> waiting = new HashMap<>();
  private Predicate<Option> allowed = option -> true;
  private int trials;

  Solver(ProjectMacros project, Switches switches, Map<String, Set<String>> filesInSight) {
    this.project = project;
    this.switches = switches;
    this.filesInSight = filesInSight;
  }

  /** An arm that must stay out. One that the usual options seem to reach is misjudged. */
  void avoid(Arm error) {
    if (!error.reached.holds(trial(error, Map.of()))) {
      errors.add(error);
    }
  }

  /**
   * Starts on a configuration, for which it will favour the options that keep most of some arms.
   */
  void aimAt(List<Arm> arms, Predicate<Option> mayUse) {
    allowed = mayUse;
    preferred.clear();
    waiting.clear();
    for (Arm arm : arms) {
      for (Option option : consulted(arm, Map.of())) {
        waiting.computeIfAbsent(option.switchName(), name -> new ArrayList<>()).add(arm);
      }
    }
  }

  List<Option> consulted(Arm arm, Map<String, Option> chosen) {
    Trial trial = trial(arm, chosen);
    arm.reached.holds(trial);
    return trial.consulted();
  }

  /** The chosen options with all those that keep the arm, so that no later choice can lose it. */
  Optional<Map<String, Option>> keep(Arm arm, Map<String, Option> chosen) {
    trials = 0;
    for (int changes = 0; changes <= MOST_CHANGES; changes++) {
      Optional<Map<String, Option>> found = search(arm, chosen, changes);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<Map<String, Option>> search(Arm arm, Map<String, Option> chosen, int changes) {
    Trial trial = trial(arm, chosen);
    boolean holds = arm.reached.holds(trial);
    if (!holds && changes == 0) {
      return Optional.empty();
    }
    Map<String, Option> settled = new HashMap<>(chosen);
    for (Option option : trial.consulted()) {
      String name = option.switchName();
      for (Option other : holds || chosen.containsKey(name) ? List.<Option>of() : others(name)) {
        settled.put(name, other);
        Optional<Map<String, Option>> found =
            ++trials > MOST_TRIALS ? Optional.empty() : search(arm, settled, changes - 1);
        if (found.isPresent()) {
          return found;
        }
      }
      settled.put(name, option);
    }
    return holds && !reachesError(settled) ? Optional.of(settled) : Optional.empty();
  }

  private boolean reachesError(Map<String, Option> chosen) {
    for (Arm error : errors) {
      if (error.reached.holds(trial(error, chosen))) {
        return true;
      }
    }
    return false;
  }

  private List<Option> others(String name) {
    List<Option> others = preferred.get(name);
    if (others == null) {
      List<Option> all = switches.optionsOf(name);
      others = new ArrayList<>(all.subList(1, all.size()));
      others.removeIf(allowed.negate());
      IdentityHashMap<Option, Integer> kept = new IdentityHashMap<>();
      for (Option option : others) {
        int count = 0;
        for (Arm arm : waiting.getOrDefault(name, List.of())) {
          count += arm.reached.holds(trial(arm, Map.of(name, option))) ? 1 : 0;
        }
        kept.put(option, count);
      }
      others.sort(Comparator.comparingInt(option -> -kept.getOrDefault(option, 0)));
      preferred.put(name, others);
    }
    return others;
  }

  private Trial trial(Arm arm, Map<String, Option> chosen) {
    return new Trial(project, switches, filesInSight.getOrDefault(arm.path, Set.of()), chosen);
  }
}
