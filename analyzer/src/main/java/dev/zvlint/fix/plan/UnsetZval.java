package dev.zvlint.fix.plan;

import dev.zvlint.event.Step;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gives a local zval a value, where what is done with it is right for any value. */
final class UnsetZval {
  private UnsetZval() {}

  static List<Proposal> propose(Scene scene) {
    List<Step> steps = scene.hazard().steps();
    Statement fault = scene.lastStatement().orElse(null);
    Variable variable =
        scene
            .subject()
            .or(() -> declared(scene))
            .filter(subject -> subject.type().isZval())
            .orElse(null);
    if (fault == null || variable == null || scene.isPhp5() || !variable.isInScopeAt(fault)) {
      return List.of();
    }
    String use = steps.get(steps.size() - 1).site().spelling();
    boolean passesOver = use.matches(".*dtor.*|Z_(TYPE|ISUNDEF|REFCOUNTED)(_P)?");
    boolean passesOn =
        use.matches("add_.*_zval.*|zend_hash_.*|zend_symtable_.*|call_user_function.*")
            || use.matches(
                "zend_call_.*|zend_update_(static_)?property.*|ZEND_TRY_ASSIGN_REF_(COPY|VALUE|TMP)|(i_)?zend_is_true|(ZVAL|RETVAL|RETURN)_(COPY.*|ZVAL)");
    if ((!passesOver && !passesOn) || fault.head().text().matches("(?is).*assert.*")) {
      return List.of();
    }
    List<String> code =
        List.of((passesOver ? "ZVAL_UNDEF(" : "ZVAL_NULL(") + variable.pointer() + ");");
    List<Proposal> proposals = new ArrayList<>();
    Optional<Statement> setter = scene.statementOf(scene.last(Step.Action.CALLED));
    if (setter.isPresent() && isRepeated(setter.get(), variable)) {
      proposals.add(new Proposal(scene).before(setter.get(), code).concerning(variable));
    }
    afterDeclaration(new Proposal(scene), variable, code).ifPresent(proposals::add);
    return proposals;
  }

  /** The variable that the path declares, for a hazard that has no name for it. */
  private static Optional<Variable> declared(Scene scene) {
    int step = scene.last(Step.Action.DECLARED);
    return scene
        .statementOf(step)
        .flatMap(at -> Variable.named(scene.hazard().steps().get(step).subject(), at, scene));
  }

  /** Whether a loop comes back to a statement with what the last pass left in the variable. */
  private static boolean isRepeated(Statement statement, Variable variable) {
    return statement.ancestors().stream()
        .anyMatch(
            outer -> outer.repeats() && variable.declaration().filter(outer::contains).isEmpty());
  }

  /** Adds to a proposal that a variable with no initial value starts out empty. */
  static Optional<Proposal> initialised(Proposal proposal, Variable variable, Scene scene) {
    Optional<Phrase> declarator = variable.bareDeclarator();
    if (declarator.isEmpty()) {
      return Optional.empty();
    }
    if (variable.isPointer()) {
      return declarator
          .filter(Phrase::isWord)
          .filter(name -> variable.isWhole())
          .map(name -> proposal.replace(name, name.text() + " = NULL"));
    }
    return variable.type().isZval() && !scene.isPhp5()
        ? afterDeclaration(proposal, variable, List.of(variable.reset(scene)))
        : Optional.empty();
  }

  /** Below the run of declarations, as older C requires. */
  private static Optional<Proposal> afterDeclaration(
      Proposal proposal, Variable variable, List<String> code) {
    Statement last = variable.declaration().orElse(null);
    if (last == null
        || variable.bareDeclarator().isEmpty()
        || !variable.text().matches("[\\w\\[\\]]+")) {
      return Optional.empty();
    }
    for (Statement next : last.following()) {
      if (!next.declares() || next.head().mentions(variable.names())) {
        break;
      }
      last = next;
    }
    return Optional.of(proposal.after(last, code).concerning(variable));
  }
}
