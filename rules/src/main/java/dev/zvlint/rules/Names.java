package dev.zvlint.rules;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import java.util.List;

/** Picks the names by which a reader knows a hazard's value and its holder. */
public final class Names {
  /** Expressions that give the same value as their one argument. */
  private static final List<String> VIEWS =
      List.of(
          "Z_ARRVAL(",
          "Z_ARRVAL_P(",
          "Z_ARR(",
          "Z_ARR_P(",
          "Z_OBJ(",
          "Z_OBJ_P(",
          "Z_STR(",
          "Z_STR_P(",
          "zend_string_copy(");

  private Names() {}

  /** The hazard under its plainest names. */
  public static Hazard plain(Hazard hazard) {
    return new Hazard(
        hazard.kind(),
        hazard.site(),
        subject(hazard),
        hazard.noun(),
        plain(hazard.holder()),
        hazard.steps(),
        hazard.witness(),
        hazard.companions(),
        hazard.assumptions(),
        hazard.cause(),
        hazard.dormant());
  }

  /** "row" for "Z_ARRVAL_P(row)". */
  public static String plain(String expression) {
    for (String view : VIEWS) {
      if (expression.startsWith(view) && expression.indexOf(')') == expression.length() - 1) {
        return expression.substring(view.length(), expression.length() - 1).strip();
      }
    }
    return expression;
  }

  /** A value that has just been stored goes by the name it had before, not by its new place. */
  private static String subject(Hazard hazard) {
    String subject = plain(hazard.subject());
    boolean stored =
        hazard.kind() == Hazard.Kind.BORROWED_RETURNED
            || hazard.kind() == Hazard.Kind.BORROWED_STORED;
    boolean namesItsPlace =
        stored && (subject.equals("return_value") || subject.equals(plain(hazard.holder())));
    if (!subject.isEmpty() && !namesItsPlace) {
      return subject;
    }
    String earlier = "";
    for (Step step : hazard.steps()) {
      String name = plain(step.subject());
      earlier = step.depth() == 0 && !name.isEmpty() && !name.equals(subject) ? name : earlier;
    }
    return earlier;
  }
}
