package dev.zvlint.rules;

import dev.zvlint.event.Hazard;

/** Small pieces of English that every rule needs. */
final class Phrases {
  private Phrases() {}

  /** Source text as a code span. */
  static String code(String text) {
    return "`" + text + "`";
  }

  /** A name as a code span, or other words when the name is not known. */
  static String codeOr(String name, String otherwise) {
    return name.isEmpty() ? otherwise : code(name);
  }

  static String noun(Hazard.Noun noun) {
    return switch (noun) {
      case VALUE -> "value";
      case STRING -> "string";
      case ARRAY -> "array";
      case OBJECT -> "object";
      case RESOURCE -> "resource";
      case REFERENCE -> "PHP reference";
      case ZVAL -> "zval";
      case BUILDER -> "string buffer";
      case BLOCK -> "block";
    };
  }

  /** Whether things of this sort have a refcount, and not simply one owner. */
  static boolean counted(Hazard.Noun noun) {
    return noun != Hazard.Noun.BUILDER && noun != Hazard.Noun.BLOCK;
  }
}
