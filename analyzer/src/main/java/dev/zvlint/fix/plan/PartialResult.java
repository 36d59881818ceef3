package dev.zvlint.fix.plan;

import dev.zvlint.event.Step;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Editor;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import java.util.List;
import java.util.Optional;

/** Unserializing may fail with a part of the value made, or with its zval not yet written. */
final class PartialResult {
  private static final String UNSERIALIZE = "php_var_unserialize";

  private PartialResult() {}

  static boolean isLeftBy(Step step) {
    return step.site().spelling().equals(UNSERIALIZE);
  }

  /** Adds to a proposal that the zval is emptied before the call, which overwrites it anyway. */
  static Optional<Proposal> emptied(Proposal proposal, Variable variable, Scene scene) {
    Statement statement = scene.statement().orElse(null);
    Call call = scene.call().filter(it -> it.name().equals(UNSERIALIZE)).orElse(null);
    if (statement == null
        || call == null
        || scene.isPhp5()
        || !call.inside().operandAt(0).is(variable.pointer())
        || !statement.head().calls().get(0).name().equals(UNSERIALIZE)
        || statement.head().part(0, 2).mentions(variable.names())
        || !statement.isInBlock()
        || statement.repeats()
        || (statement.declares() && !scene.mixesDeclarations())) {
      return Optional.empty();
    }
    return Optional.of(proposal.before(statement, List.of(nulled(variable))));
  }

  private static String nulled(Variable variable) {
    return "ZVAL_NULL(" + variable.pointer() + ");";
  }

  /** For a helper whose callers take its failure to mean that there is no value. */
  static List<Proposal> propose(Scene scene) {
    Statement statement = scene.statement().orElseThrow();
    Call call = scene.call().orElseThrow();
    Variable variable =
        Variable.named(call.inside().operandAt(0).compact(), statement, scene).orElse(null);
    if (variable == null || !variable.pointsTo("zval") || variable.declaration().isPresent()) {
      return List.of();
    }
    Release release = Release.of("zval_ptr_dtor", variable.text());
    List<String> code = Editor.joined(release.code(), List.of(nulled(variable)));
    Phrase head = statement.head();
    Proposal proposal = new Proposal(scene).releasing().demanding(release.demand());
    if (statement.is(Statement.Kind.SIMPLE)
        && head.is(head.first().text() + "=" + call.whole().compact())) {
      proposal.after(statement, scene.editor().guarded("!" + head.first().text(), code));
    } else if (statement.is(Statement.Kind.IF) && head.is("!" + call.whole().compact())) {
      proposal.atStart(statement.children().get(0), code);
    } else {
      return List.of();
    }
    return emptied(proposal, variable, scene).stream().toList();
  }
}
