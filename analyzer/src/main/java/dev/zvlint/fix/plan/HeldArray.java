package dev.zvlint.fix.plan;

import dev.zvlint.event.Hazard.Noun;
import dev.zvlint.event.Step.Action;
import dev.zvlint.fix.text.Editor;
import dev.zvlint.fix.text.Statement;
import java.util.List;

/** Keeps an array alive while a loop over it runs script code, which could assign to its holder. */
final class HeldArray {
  private HeldArray() {}

  static List<Proposal> propose(Scene scene) {
    Statement script = scene.statementOf(scene.last(Action.RAN_SCRIPT)).orElse(null);
    if (script == null || !scene.since(7, 0) || scene.hazard().noun() != Noun.ARRAY) {
      return List.of();
    }
    Variable variable = Variable.named(scene.hazard().subject(), script, scene).orElse(null);
    if (variable == null || !variable.pointsTo("zval") || !variable.isWhole()) {
      return List.of();
    }
    for (Statement loop : script.ancestors()) {
      if (loop.is(Statement.Kind.MACRO_BLOCK)
          && loop.head().first().text().matches("ZEND_HASH_.*FOREACH.*")
          && loop.isInBlock()
          && !loop.children().get(0).whole().mentions(variable.names())
          && !loop.whole().has("goto")
          && !scene.body().conditionals().hasDirective(loop.start(), loop.end())) {
        String name = scene.unusedName("held");
        Proposal proposal = new Proposal(scene).openingLeaks();
        List<String> hold = List.of("ZVAL_COPY(&" + name + ", " + variable.text() + ");");
        return List.of(
            proposal
                .before(loop, Editor.joined(proposal.declaring("zval " + name + ";", loop), hold))
                .after(loop, List.of("zval_ptr_dtor(&" + name + ");")));
      }
    }
    return List.of();
  }
}
