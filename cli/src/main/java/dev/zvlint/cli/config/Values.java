package dev.zvlint.cli.config;

import dev.zvlint.cli.io.Spelling;
import dev.zvlint.cli.io.UserError;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.project.Request;
import dev.zvlint.rules.Rule;
import dev.zvlint.rules.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Reads the values that flags and files share. {@code where} opens the message for a bad one: a
 * flag, or a file and line.
 */
public final class Values {
  private Values() {}

  /** The versions in a list with commas, each once and the newest first. */
  public static List<PhpVersion> versions(String list, String where) {
    TreeMap<Integer, PhpVersion> versions = new TreeMap<>();
    for (String text : list.split(",", -1)) {
      PhpVersion version = php(text.strip(), where);
      versions.put(-version.id(), version);
    }
    return List.copyOf(versions.values());
  }

  private static PhpVersion php(String text, String where) {
    Optional<PhpVersion> version = PhpVersion.parse(text);
    if (version.isEmpty()) {
      throw new UserError(
          where + ": unsupported PHP version '" + text + "'; use 5.6, 7.0 to 7.4, or 8.0 to 8.5");
    }
    return version.get();
  }

  /** The rule with this id, in any case. */
  public static Optional<Rule> findRule(String id) {
    return Rules.byId(id.toLowerCase(Locale.ROOT));
  }

  /** The id of one rule, or for "all" those of every rule. */
  public static List<String> rules(String id, String where) {
    return id.equalsIgnoreCase("all") ? ruleIds() : List.of(rule(id, where).id());
  }

  public static Rule rule(String id, String where) {
    Optional<Rule> rule = findRule(id);
    if (rule.isEmpty()) {
      throw new UserError(where + ": " + Spelling.unknown("rule", id, ruleIds()));
    }
    return rule.get();
  }

  public static List<String> ruleIds() {
    List<String> ids = new ArrayList<>();
    for (Rule rule : Rules.all()) {
      ids.add(rule.id());
    }
    return ids;
  }

  /** The constant whose name is the text, in any case. */
  public static <E extends Enum<E>> E choice(String text, E[] choices, String where) {
    return choices[indexIn(names(choices), text, where)];
  }

  static int indexIn(List<String> names, String text, String where) {
    int index = names.indexOf(text.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new UserError(where + ": '" + text + "' is not one of " + String.join(", ", names));
    }
    return index;
  }

  public static List<String> names(Enum<?>[] choices) {
    List<String> names = new ArrayList<>();
    for (Enum<?> choice : choices) {
      names.add(choice.name().toLowerCase(Locale.ROOT));
    }
    return names;
  }

  /** Adds NAME, NAME=VALUE or NAME(a)=VALUE as a compiler's -D does. */
  public static void define(String text, Map<String, String> defines, String where) {
    int equals = text.indexOf('=');
    String name = equals < 0 ? text : text.substring(0, equals).strip();
    if (!isMacroName(name)) {
      throw new UserError(where + ": '" + text + "' is not of the form NAME or NAME=VALUE");
    }
    defines.put(name, equals < 0 ? "1" : text.substring(equals + 1));
  }

  /** Undoes any define of NAME as a compiler's -U does, and records that it is undefined. */
  public static void undefine(
      String name, Map<String, String> defines, Set<String> undefines, String where) {
    if (!isMacroName(name) || name.endsWith(")")) {
      throw new UserError(where + ": '" + name + "' is not the name of a macro");
    }
    defines.keySet().removeIf(macro -> Request.Flags.macroName(macro).equals(name));
    undefines.add(name);
  }

  /** A pattern as in .gitignore, where a leading "./" would match nothing. */
  public static String pattern(String written) {
    return written.startsWith("./") ? written.substring(1) : written;
  }

  private static boolean isMacroName(String name) {
    int end = name.endsWith(")") ? name.indexOf('(') : name.length();
    for (int i = 1; i < end; i++) {
      if (!Character.isJavaIdentifierPart(name.charAt(i))) {
        return false;
      }
    }
    return end > 0 && Character.isJavaIdentifierStart(name.charAt(0));
  }
}
