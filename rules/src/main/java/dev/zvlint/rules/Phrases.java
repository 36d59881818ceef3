package dev.zvlint.rules;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.ScriptCode;

/** Small pieces of English that every rule needs. */
final class Phrases {
  private static final int LONGEST_CODE = 80;

  private Phrases() {}

  /** Names the script code that is the holder of a step. */
  static String scriptCode(String word) {
    return switch (ScriptCode.named(word).orElse(ScriptCode.CALLBACK)) {
      case CALLBACK -> "a callback";
      case CONVERSION -> "a magic method such as `__toString`";
      case DESTRUCTOR -> "a destructor";
      case AUTOLOADER -> "an autoloader";
      case ERROR_HANDLER -> "an error handler";
    };
  }

  /** Source text as a short code span on one line, which nothing in the text can end. */
  static String code(String text) {
    StringBuilder span = new StringBuilder("`");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (span.length() > LONGEST_CODE && !Character.isLowSurrogate(c)) {
        span.append("...");
        break;
      }
      if (c == '`') {
        span.append("\\x60");
      } else if (!Character.isWhitespace(c)) {
        span.append(c);
      } else if (span.charAt(span.length() - 1) != ' ') {
        span.append(' ');
      }
    }
    return span.append('`').toString();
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
