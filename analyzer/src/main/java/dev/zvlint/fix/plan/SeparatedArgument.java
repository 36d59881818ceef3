package dev.zvlint.fix.plan;

import java.util.List;
import java.util.ArrayList;
import dev.zvlint.event.Step.Action;
import dev.zvlint.event.Hazard.Noun;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Call;

/** Has an array argument separated as it is parsed, where the function only works in its own copy. */
final class SeparatedArgument {
  /** The letters of a format that fill two variables. */
  private static final String PAIRS = "spOfF+*";

  /** Those that fill a second one if NULL is allowed. */
  private static final String NUMBERS = "lLdb";

  private SeparatedArgument() {}

  static List<Proposal> propose(Scene scene) {
    int converted = scene.last(Action.ACQUIRED);
    Call conversion = scene.callOf(converted).filter(it -> it.name().matches("convert_to_array(_ex)?")).orElse(null);
    if (conversion != null && conversion.inside().isWord() && !scene.isPhp5()) {
      List<String> code = List.of("SEPARATE_ARRAY(" + conversion.inside().text() + ");");
      return scene.statementOf(converted).map(at -> new Proposal(scene).after(at, code)).stream().toList();
    }
    int received = scene.last(Action.RECEIVED);
    Call call = scene.callOf(received).orElse(null);
    if (call == null || scene.hazard().noun() != Noun.ARRAY) {
      return List.of();
    }
    if (call.name().matches("Z_PARAM_(ARRAY(_HT)?|ZVAL)(_OR_NULL)?")) {
      String nullable = call.name().endsWith("_OR_NULL") ? "1" : "0";
      String name = call.name().replace("_OR_NULL", "") + "_EX";
      return List.of(
          new Proposal(scene).replace(call.whole(), name + "(" + call.inside().text() + ", " + nullable + ", 1)"));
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

  private static List<Proposal> inFormat(Phrase format, List<Phrase> targets, String name, Scene scene) {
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
        Proposal proposal = new Proposal(scene).replace(format, letters.substring(0, at + 1) + "/" + rest);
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
