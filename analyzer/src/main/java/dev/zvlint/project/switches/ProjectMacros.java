package dev.zvlint.project.switches;

import dev.zvlint.project.switches.Condition.Constant;
import dev.zvlint.project.switches.ConditionParser.Template;
import dev.zvlint.project.switches.Directives.Definition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** What all of a project's files do with macros: which they define, test and use. */
final class ProjectMacros {
  /**
   * A definition that some condition depends on.
   *
   * @param isDefault it applies only if the build has not defined the name
   */
  record Meaning(String path, Condition applies, Condition value, boolean isDefault) {}

  private static final Set<String> COMPARISONS = Set.of("==", "!=", "<", "<=", ">", ">=");

  private final Map<String, Template> templates = new HashMap<>();
  private final Map<String, List<Definition>> definitions = new HashMap<>();
  private final Map<String, List<Meaning>> meanings = new HashMap<>();
  private final Set<String> used = new HashSet<>();
  private final Set<String> mentioned = new HashSet<>();
  private final Set<String> valued = new HashSet<>();
  private final Map<String, SortedSet<Long>> compared = new HashMap<>();

  private ProjectMacros() {}

  static ProjectMacros of(List<Directives> files) {
    ProjectMacros project = new ProjectMacros();
    for (Directives file : files) {
      project.templates.putAll(file.templates);
      project.used.addAll(file.used);
      project.mentioned.addAll(file.tested);
      for (Definition each : file.definitions) {
        project.definitions.computeIfAbsent(each.name(), name -> new ArrayList<>()).add(each);
      }
    }
    project.mentioned.addAll(project.used);
    for (Directives file : files) {
      file.parse(project.templates);
    }
    for (Directives file : files) {
      for (Arm arm : file.arms) {
        project.survey(arm.test);
      }
    }
    return project;
  }

  private void survey(Condition test) {
    if (test instanceof Condition.Name name && !name.defined() && valued.add(name.name())) {
      for (Meaning meaning : meaningsOf(name.name())) {
        survey(meaning.value());
      }
    } else if (test instanceof Condition.Binary binary) {
      survey(binary.left());
      survey(binary.right());
      if (COMPARISONS.contains(binary.operator()) && !binary.isNegation()) {
        compare(binary.left(), binary.right());
        compare(binary.right(), binary.left());
      }
    }
  }

  private void compare(Condition side, Condition other) {
    if (side instanceof Condition.Name name && !name.defined()) {
      long number = other.value(macro -> constant(macro, new HashSet<>()));
      compared.computeIfAbsent(name.name(), same -> new TreeSet<>()).add(number);
    }
  }

  private OptionalLong constant(String macro, Set<String> open) {
    List<Meaning> known = meaningsOf(macro);
    return known.isEmpty() || !open.add(macro)
        ? OptionalLong.empty()
        : OptionalLong.of(known.get(0).value().value(inner -> constant(inner, open)));
  }

  List<Meaning> meaningsOf(String macro) {
    List<Meaning> known = meanings.get(macro);
    if (known == null) {
      known = new ArrayList<>();
      for (Definition each : definitions.getOrDefault(macro, List.of())) {
        Arm arm = each.arm();
        Condition applies = arm == null ? Constant.TRUE : arm.reached;
        Set<String> names = new HashSet<>();
        applies.addNamesTo(names);
        Condition value = ConditionParser.parse(each.body(), templates);
        known.add(new Meaning(each.path(), applies, value, names.contains(macro)));
      }
      meanings.put(macro, known);
    }
    return known;
  }

  boolean isDefined(String macro) {
    return definitions.containsKey(macro);
  }

  /** Whether code uses a name, and not only conditions. */
  boolean isUsed(String macro) {
    return used.contains(macro);
  }

  /** Whether a condition takes a macro's value, and does not only ask if it is defined. */
  boolean isValued(String macro) {
    return valued.contains(macro);
  }

  Set<String> mentioned() {
    return mentioned;
  }

  SortedSet<Long> comparedWith(String macro) {
    return compared.getOrDefault(macro, new TreeSet<>());
  }
}
