package dev.zvlint.fix.plan;

import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import java.util.List;
import java.util.regex.Pattern;

/** Walks a shared table with a position of the function's own, and not with the table's. */
final class OwnPosition {
  private static final Pattern POSITIONED =
      Pattern.compile(
          "zend_hash_(internal_pointer_(reset|end)|move_(forward|backwards)|get_current_(data|key|key_type|key_zval)|has_more_elements)");

  private OwnPosition() {}

  static List<Proposal> propose(Scene scene) {
    Statement start = scene.statement().orElse(null);
    Call reset =
        scene
            .call()
            .filter(call -> call.name().startsWith("zend_hash_internal_pointer_"))
            .orElse(null);
    if (start == null || reset == null || !reset.inside().isWord() || !scene.since(7, 0)) {
      return List.of();
    }
    Variable table = Variable.named(reset.inside().text(), start, scene).orElse(null);
    if (table == null || table.declaration().isEmpty()) {
      return List.of();
    }
    String position = scene.unusedName("pos");
    Proposal proposal = new Proposal(scene).concerning(table);
    // Arrays start at the first position, for the paths that do not reset it.
    proposal.before(
        scene.body().block().children().get(0), List.of("HashPosition " + position + " = 0;"));
    for (Statement statement : scene.body().statements()) {
      Phrase code = statement.head();
      boolean copied = code.compact().matches("(?s).*[^=!]=" + table.text() + "(\\W.*)?");
      if (copied
          || (!code.mentions(table.names())
              && new HiddenUses(table.names(), scene).areIn(statement)
              && statement.is(Statement.Kind.SIMPLE)
              && statement.start() > start.start())) {
        return List.of();
      }
      for (Call call : code.calls()) {
        boolean given = call.arguments().stream().anyMatch(argument -> argument.is(table.text()));
        if (given && POSITIONED.matcher(call.name()).matches()) {
          proposal.replace(
              call.whole(), call.name() + "_ex(" + call.inside().text() + ", &" + position + ")");
        } else if (given
            && !call.name().matches("Z_PARAM_.*|zend_hash_(num_elements|.*find.*|.*exists)")) {
          // A callee may go on from the table's own position.
          return List.of();
        }
      }
    }
    return List.of(proposal);
  }
}
