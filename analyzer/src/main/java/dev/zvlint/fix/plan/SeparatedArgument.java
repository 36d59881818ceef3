package dev.zvlint.fix.plan;

import dev.zvlint.event.Hazard.Noun;
import dev.zvlint.event.Step.Action;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Has an array argument separated as it is parsed, where the function only works in its own copy.
 */
final class SeparatedArgument {
  /** The letters of a format that fill two variables. */
  private static final String PAIRS = "spOfF+*";

  /** Those that fill a second one if NULL is allowed. */
  private static final String NUMBERS = "lLdb";

  private SeparatedArgument() {}

  static List<Proposal> propose(Scene scene) {
    Statement conversion =
        scene.statement().flatMap(fault -> conversionBefore(fault, scene)).orElse(null);
    if (conversion != null && !scene.isPhp5()) {
      return List.of(
          new Proposal(scene)
              .after(conversion, List.of("SEPARATE_ARRAY(" + scene.hazard().subject() + ");")));
    }
    int received = scene.last(Action.RECEIVED);
    Call call = scene.callOf(received).orElse(null);
    if (call == null
        || (scene.hazard().noun() != Noun.ARRAY && scene.hazard().noun() != Noun.ZVAL)) {
      return List.of();
    }
    if (call.name().matches("Z_PARAM_(ARRAY(_HT)?|ZVAL)(_OR_NULL)?")) {
      String nullable = call.name().endsWith("_OR_NULL") ? "1" : "0";
      String name = call.name().replace("_OR_NULL", "") + "_EX";
      return List.of(
          new Proposal(scene)
              .replace(call.whole(), name + "(" + call.inside().text() + ", " + nullable + ", 1)"));
    }
    List<Phrase> arguments = call.arguments();
    for (int i = 0; call.name().startsWith("zend_parse_") && i < arguments.size(); i++) {
      if (arguments.get(i).size() == 1 && arguments.get(i).text().startsWith("\"")) {
        String name = scene.hazard().steps().get(received).subject();
        return inFormat(arguments.get(i), arguments.subList(i + 1, arguments.size()), name, scene);
      }
    }
    return List.of();
  }

  /**
   * The statement that has made an array of the value, which parsing need not have found to be one.
   */
  private static Optional<Statement> conversionBefore(Statement fault, Scene scene) {
    String wanted = "convert_to_array(_ex)?\\(" + Pattern.quote(scene.hazard().subject()) + "\\)";
    for (Statement statement : scene.body().statements()) {
      if (statement.head().compact().matches(wanted)
          && statement.following().stream().anyMatch(later -> later.contains(fault))) {
        return Optional.of(statement);
      }
    }
    return Optional.empty();
  }

  private static List<Proposal> inFormat(
      Phrase format, List<Phrase> targets, String name, Scene scene) {
    String letters = format.text();
    List<Proposal> proposals = new ArrayList<>();
    int target = 0;
    for (int at = 1; at < letters.length() - 1 && target < targets.size(); at++) {
      char letter = letters.charAt(at);
      if ("|/!".indexOf(letter) >= 0) {
        continue;
      }
      String rest = letters.substring(at + 1);
      if ("ahz".indexOf(letter) >= 0 && !rest.matches("!?/.*")) {
        Proposal proposal =
            new Proposal(scene).replace(format, letters.substring(0, at + 1) + "/" + rest);
        if (targets.get(target).is("&" + name)) {
          return List.of(proposal);
        }
        proposals.add(proposal);
      }
      boolean flagged = NUMBERS.indexOf(letter) >= 0 && rest.startsWith("!");
      target += PAIRS.indexOf(letter) >= 0 || flagged ? 2 : 1;
    }
    return proposals;
  }
}
