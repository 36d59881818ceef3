package dev.zvlint.project.switches;

import dev.zvlint.ir.PhpVersion;
import dev.zvlint.project.switches.ProjectMacros.Meaning;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** The macros that one file has under some options. It notes which switches it was asked about. */
final class Trial implements Condition.Macros {
  /** Longer chains of macros are taken to be undefined. */
  private static final int DEEPEST = 12;

  private final ProjectMacros project;
  private final Switches switches;
  private final Set<String> filesInSight;
  private final Map<String, Option> chosen;
  private final Map<String, Option> consulted = new LinkedHashMap<>();
  private final Set<String> open = new HashSet<>();

  Trial(
      ProjectMacros project,
      Switches switches,
      Set<String> filesInSight,
      Map<String, Option> chosen) {
    this.project = project;
    this.switches = switches;
    this.filesInSight = filesInSight;
    this.chosen = chosen;
  }

  /** The options that answered, in the order of the questions. */
  List<Option> consulted() {
    return List.copyOf(consulted.values());
  }

  @Override
  public OptionalLong valueOf(String macro) {
    if (open.size() > DEEPEST) {
      return OptionalLong.empty();
    }
    if (!open.add(macro)) {
      return fromBuild(macro);
    }
    OptionalLong value = fromProject(macro);
    open.remove(macro);
    return value;
  }

  /** A macro that the project defines is no switch: the conditions of its definitions are. */
  private OptionalLong fromProject(String macro) {
    boolean settable = true;
    for (Meaning meaning : project.meaningsOf(macro)) {
      if (filesInSight.contains(meaning.path())) {
        if (meaning.applies().holds(this)) {
          return OptionalLong.of(meaning.value().value(this));
        }
        settable &= meaning.isDefault();
      }
    }
    return settable || switches.isInGroup(macro) ? fromBuild(macro) : OptionalLong.empty();
  }

  private OptionalLong fromBuild(String macro) {
    if (switches.isInGroup(macro) || !switches.belongsToPhp(macro)) {
      return option(switches.switchOf(macro)).valueOf(macro);
    }
    // The API mostly grows: what is missing may come with the newest version, and the reverse.
    OptionalLong usual = switches.optionsOf(macro).get(0).valueOf(macro);
    Optional<PhpVersion> other = option(Groups.PHP).php();
    if (other.isEmpty()) {
      return usual;
    }
    int id = other.get().id();
    boolean there = usual.isPresent() ? id > 70000 : id == PhpVersion.NEWEST.id();
    return there ? OptionalLong.of(usual.orElse(1)) : OptionalLong.empty();
  }

  private Option option(String name) {
    Option option = chosen.getOrDefault(name, switches.optionsOf(name).get(0));
    consulted.putIfAbsent(name, option);
    return option;
  }
}
