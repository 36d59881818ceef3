package dev.zvlint.c.syntax;

import java.util.Locale;

/** What the look of a name says. */
public final class Spelling {
  private Spelling() {}

  /** Whether a name is spelled as macros are by custom. */
  public static boolean isUpperCase(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) >= 'a' && name.charAt(i) <= 'z') {
        return false;
      }
    }
    return name.length() > 1;
  }

  /** Whether an unknown word in a declaration is more likely an attribute than a type or a name. */
  public static boolean looksLikeMacro(String name) {
    return isUpperCase(name) || name.startsWith("__") || name.endsWith("inline");
  }

  /** Whether a macro calls itself a loop. */
  public static boolean namesLoop(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    return upper.contains("EACH")
        || upper.contains("WHILE")
        || upper.contains("LOOP")
        || upper.contains("ITERATE")
        || ("_" + upper + "_").contains("_FOR_");
  }
}
