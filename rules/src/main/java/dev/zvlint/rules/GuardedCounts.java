package dev.zvlint.rules;

import static dev.zvlint.rules.Phrases.code;

import dev.zvlint.event.Hazard.Noun;

/** Names the checking twin of a raw count change. */
final class GuardedCounts {
  private GuardedCounts() {}

  static String help(Terms terms) {
    String written = terms.api();
    boolean drops = written.contains("DELREF") || written.contains("delref");
    String change = drops ? "DELREF" : "ADDREF";
    if (written.startsWith("Z_" + change)) {
      return use("Z_TRY_" + written.substring(2));
    }
    if (written.startsWith("zval_")) {
      return use("Z_TRY_" + change + "_P");
    }
    if (terms.is(Noun.STRING)) {
      return use(drops ? "zend_string_release" : "zend_string_addref");
    }
    if (written.equals("GC_" + change) && terms.since(8, drops ? 1 : 0)) {
      return use("GC_TRY_" + change);
    }
    return "change the count only if `Z_REFCOUNTED_P` holds for its zval";
  }

  private static String use(String name) {
    return "use " + code(name) + ", which leaves values without a count alone";
  }
}
