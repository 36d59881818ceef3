package dev.zvlint.rules;

import dev.zvlint.event.Assumption;

/** Puts guesses into words. */
public final class Assumptions {
  private Assumptions() {}

  /** Completes "assumes: ", and says how to settle the matter where a user can. */
  public static String sentence(Assumption assumption) {
    String subject = assumption.subject();
    return switch (assumption.guess()) {
      case FIELD_OWNS -> "`" + subject + "` owns its value";
      case FAILURE_IS_IGNORED -> subject + "() can fail";
    };
  }
}
