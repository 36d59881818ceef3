package dev.zvlint.project.switches;

import dev.zvlint.ir.PhpVersion;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** The switches that a build can set, and the options that each has. */
final class Switches {
  /** The value of a library's version while its header is not read. */
  private static final long NEWEST = 0x7fffffff;

  /** Ways to write {@code #if 0}. */
  private static final Pattern NEVER_SET =
      Pattern.compile(
          "(?i).*(notdef|not_?yet|not_(def|used|impl)|never|unused|todo|fixme|broken|obsolete).*"
              + "|false|when_.*|[a-z]+_?0");

  /**
   * The language, the compiler, the build's header and a generated parser's insides are not
   * zvlint's to change.
   */
  private static final Pattern FIXED =
      Pattern.compile("__cplusplus|__STDC.*|__has_.*|__GNUC_.*|__OBJC__|HAVE_CONFIG_H|(YY|yy).*");

  private static final Pattern ENGINE_NAME = Pattern.compile("(ZEND|Z|ZVAL|GC|IS|zend)_.*");
  private static final Pattern API_NAME =
      Pattern.compile("(PHP|php|RETURN|RETVAL|HASH|TSRMLS|E)_.*");
  private static final Set<String> ENGINE_OPTIONS =
      Set.of(
          "ZEND_SIGNALS", "ZEND_RC_DEBUG", "ZEND_CHECK_STACK_LIMIT", "ZEND_MAX_EXECUTION_TIMERS");

  private final ProjectMacros project;
  private final Evidence evidence;
  private final Set<String> given;
  private final Map<String, String> groupOf = new HashMap<>();
  private final Map<String, List<Option>> options = new HashMap<>();
  private final Map<String, Boolean> ofPhp = new HashMap<>();

  /** The given macros are the user's, and keep their values. */
  Switches(
      ProjectMacros project,
      Evidence evidence,
      PhpVersion php,
      List<PhpVersion> versions,
      Set<String> given) {
    this.project = project;
    this.evidence = evidence;
    this.given = new TreeSet<>(given);
    for (Map.Entry<String, List<Option>> group :
        Groups.all(php, versions, project.mentioned()).entrySet()) {
      Set<String> members = new TreeSet<>();
      for (Option option : group.getValue()) {
        members.addAll(option.macros().keySet());
      }
      if (group.getKey().equals(Groups.PHP)) {
        members.addAll(Groups.versionMacros());
      } else if (!Collections.disjoint(members, given)) {
        this.given.addAll(members);
        continue;
      }
      options.put(group.getKey(), group.getValue());
      for (String member : members) {
        groupOf.put(member, group.getKey());
      }
    }
  }

  String switchOf(String macro) {
    return groupOf.getOrDefault(macro, macro);
  }

  boolean isInGroup(String macro) {
    return groupOf.containsKey(macro);
  }

  /** Whether a name is part of PHP's API, so that only the version decides if it is there. */
  boolean belongsToPhp(String macro) {
    Boolean known = ofPhp.get(macro);
    if (known == null) {
      known =
          ENGINE_NAME.matcher(macro).matches()
              ? !ENGINE_OPTIONS.contains(macro)
              : API_NAME.matcher(macro).matches() && project.isUsed(macro);
      ofPhp.put(macro, known);
    }
    return known;
  }

  /** A switch's options. The first is what it is taken to have until it is changed. */
  List<Option> optionsOf(String name) {
    List<Option> known = options.get(name);
    if (known == null) {
      known = ofOneMacro(name);
      options.put(name, known);
    }
    return known;
  }

  private List<Option> ofOneMacro(String macro) {
    List<Option> all = candidates(macro);
    Optional<Option> usual = Optional.empty();
    for (Option option : evidence.knows(macro) ? all : List.<Option>of()) {
      if (usual.isEmpty() && evidence.allows(option)) {
        usual = Optional.of(option);
      }
    }
    if (isFixed(macro)) {
      return List.of(usual.orElse(all.get(0)).asUsual());
    }
    List<Option> chosen = new ArrayList<>();
    // A name that code uses is a library's constant: taking it away only takes code away.
    boolean constant = project.isUsed(macro);
    if (usual.isPresent() || constant) {
      chosen.add(usual.orElse(all.get(0)).asUsual());
    }
    List<Option> ordered = new ArrayList<>(all);
    // A version that is compared is better low than missing.
    Collections.rotate(ordered, project.comparedWith(macro).isEmpty() ? 0 : -1);
    for (Option option : ordered) {
      if (!usual.equals(Optional.of(option)) && !(constant && option.macros().isEmpty())) {
        chosen.add(option);
      }
    }
    return chosen;
  }

  private boolean isFixed(String macro) {
    return given.contains(macro)
        || belongsToPhp(macro)
        || FIXED.matcher(macro).matches()
        || (!project.isUsed(macro)
            && !macro.startsWith("HAVE_")
            && (NEVER_SET.matcher(macro).matches() || Character.isLowerCase(macro.charAt(0))));
  }

  /** The likeliest first. */
  private List<Option> candidates(String macro) {
    List<Option> all = new ArrayList<>();
    if (macro.endsWith(ConditionParser.CALL)) {
      return List.of(defined(macro, 0), defined(macro, 1));
    }
    all.add(new Option(macro, Map.of(), Map.of(), Set.of(macro), Optional.empty()));
    SortedSet<Long> compared = project.comparedWith(macro);
    if (project.isUsed(macro) && !project.isValued(macro)) {
      // Defined as itself, it stays an unknown name: as 1, it would equal every other.
      all.add(
          new Option(macro, Map.of(macro, 0L), Map.of(macro, macro), Set.of(), Optional.empty()));
      return all;
    }
    if (!compared.isEmpty() && compared.last() > 1) {
      all.add(defined(macro, Math.max(NEWEST, compared.last() + 1)));
    }
    TreeSet<Long> values = new TreeSet<>(compared.isEmpty() ? Set.of(1L) : Set.of());
    for (long number : compared) {
      values.addAll(List.of(Math.max(0, number - 1), number, number + 1));
    }
    for (long value : values.descendingSet()) {
      all.add(defined(macro, value));
    }
    if (compared.isEmpty() && project.isValued(macro)) {
      all.add(defined(macro, 0));
    }
    return all;
  }

  private static Option defined(String macro, long value) {
    return new Option(
        macro,
        Map.of(macro, value),
        Map.of(macro, Long.toString(value)),
        Set.of(),
        Optional.empty());
  }
}
