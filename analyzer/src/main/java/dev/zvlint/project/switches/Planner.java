package dev.zvlint.project.switches;

import dev.zvlint.ir.PhpVersion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Proposes one configuration after another, each keeping as many unread arms as it can. */
public final class Planner {
  /** Says whether some reading has kept a line. */
  @FunctionalInterface
  public interface Kept {
    boolean line(String path, int line);
  }

  /**
   * What the first reading was.
   *
   * @param versions those that other readings may have, the best first
   * @param given the macros that the user defined or undefined
   * @param filesInSight for each file, those whose macros it can see
   */
  public record Start(
      PhpVersion php,
      List<PhpVersion> versions,
      Set<String> given,
      Map<String, Set<String>> filesInSight,
      Kept kept) {}

  private final Map<String, Directives> files = new HashMap<>();
  private final List<Arm> unread = new ArrayList<>();
  private final PhpVersion php;
  private final ProjectMacros project;
  private final Solver solver;

  /** Arms that a configuration was meant to keep. Each has two tries. */
  private final Set<Arm> triedOnce = new HashSet<>();

  private final Set<Arm> triedTwice = new HashSet<>();
  private final Set<String> proposed = new HashSet<>(Set.of(""));
  private boolean otherMajorFits = true;

  /** Of all the files that were read, it aims at the arms of the wanted ones. */
  public Planner(List<Directives> all, Set<String> wanted, Start start) {
    php = start.php();
    ProjectMacros macros = ProjectMacros.of(all);
    project = macros;
    Predicate<Arm> kept = arm -> start.kept().line(arm.path, arm.firstLine);
    Evidence evidence = new Evidence();
    for (Directives file : all) {
      files.put(file.path, file);
      for (Arm arm : file.arms) {
        evidence.add(arm, kept, macros::isDefined);
      }
    }
    Switches switches = new Switches(project, evidence, php, start.versions(), start.given());
    solver = new Solver(project, switches, start.filesInSight());
    for (Directives file : all) {
      for (Arm arm : file.arms) {
        if (arm.hasError) {
          solver.avoid(arm);
        } else if (wanted.contains(file.path) && matters(arm, project)) {
          unread.add(arm);
        }
      }
    }
  }

  /** A fallback for a name that the arm tests is no reason for a reading. */
  private static boolean matters(Arm arm, ProjectMacros project) {
    boolean definesUsed = false;
    for (String macro : arm.defines) {
      if (arm.words.contains(macro)) {
        return false;
      }
      definesUsed |= project.isUsed(macro);
    }
    return arm.hasCode || definesUsed;
  }

  /** None when no setting is left that would keep an arm that is still unread. */
  public Optional<Configuration> next(Kept kept) {
    unread.removeIf(arm -> kept.line(arm.path, arm.firstLine) || triedTwice.contains(arm));
    // Across the break between PHP 5 and 7 go only the arms that need it.
    Optional<Configuration> next = plan(option -> !crossesBreak(option));
    return next.isEmpty() && otherMajorFits ? plan(option -> true) : next;
  }

  /** Takes note that the project cannot be built across the break between PHP 5 and 7. */
  public void stayOnThisSide() {
    otherMajorFits = false;
  }

  private boolean crossesBreak(Option option) {
    return option.php().isPresent() && (option.php().get().major() == 5) != (php.major() == 5);
  }

  private Optional<Configuration> plan(Predicate<Option> allowed) {
    while (true) {
      solver.aimAt(unread, allowed);
      Map<String, Option> chosen = Map.of();
      boolean aimed = false;
      for (Arm arm : unread) {
        Optional<Map<String, Option>> more =
            triedTwice.contains(arm) ? Optional.empty() : solver.keep(arm, chosen);
        if (more.isPresent()) {
          chosen = more.get();
          aimed = true;
          (triedOnce.contains(arm) ? triedTwice : triedOnce).add(arm);
        }
      }
      Configuration configuration = new Configuration(chosen.values());
      if (!aimed || proposed.add(configuration.flags())) {
        return aimed ? Optional.of(configuration) : Optional.empty();
      }
    }
  }

  public boolean isProjectMacro(String name) {
    return project.isDefined(name);
  }

  /** Whether a file has a name that a configuration defines or undefines. */
  public boolean isTouchedBy(String path, Set<String> macros) {
    Directives file = files.get(path);
    for (String macro : macros) {
      if (file == null || file.tested.contains(macro) || file.used.contains(macro)) {
        return true;
      }
    }
    return false;
  }

  /** The switches that decide the arms in and around some lines. */
  public Set<String> deciding(String path, int first, int last, Configuration configuration) {
    Set<String> names = new TreeSet<>();
    Directives file = files.get(path);
    for (Arm arm : file == null ? List.<Arm>of() : file.arms) {
      if (arm.firstLine <= last && first <= arm.lastLine) {
        for (Option option : solver.consulted(arm, configuration.options())) {
          names.add(option.switchName());
        }
      }
    }
    return names;
  }
}
