package dev.zvlint.fix.plan;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.fix.text.Body;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Editor;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.PhpVersion;
import java.util.List;
import java.util.Optional;

/** A hazard in the text of its function. */
public record Scene(Hazard hazard, Body body, Surroundings around, Editor editor) {
  public Scene(Hazard hazard, Body body, Surroundings around) {
    this(hazard, body, around, new Editor(body));
  }

  Function function() {
    return hazard.witness().function();
  }

  boolean since(int major, int minor) {
    return around.oldest().id() >= new PhpVersion(major, minor).id();
  }

  boolean isPhp5() {
    return around.php().major() == 5;
  }

  boolean isEntry() {
    return function().role() == Function.Role.SCRIPT_ENTRY;
  }

  /** The statement that ends a PHP function after an exception, as this file can compile it. */
  String returnAfterThrow() {
    String macro = "RETURN_THROWS";
    return since(8, 0) && (body.block().whole().has(macro) || around.hasInSight(macro)) ? macro + "();" : "return;";
  }

  boolean isC() {
    return function().span().path().endsWith(".c");
  }

  /** Whether declarations may follow statements, which before PHP 8 not every compiler allowed. */
  boolean mixesDeclarations() {
    return since(8, 0)
        || !isC()
        || body.statements().stream().anyMatch(it -> it.declares() && !isAmongDeclarations(it));
  }

  boolean allowsDeclarationAt(Statement statement) {
    return mixesDeclarations() || isAmongDeclarations(statement);
  }

  private static boolean isAmongDeclarations(Statement statement) {
    return statement.previous().filter(before -> !before.declares()).isEmpty();
  }

  /** A name for a new variable. */
  String unusedName(String stem) {
    String name = stem;
    for (int i = 2; body.block().whole().has(name) || body.signature().has(name); i++) {
      name = stem + i;
    }
    return name;
  }

  /** Whether the function can return from a statement, or from a macro in it. */
  boolean mayReturnIn(Statement statement) {
    for (Block block : function().blocks()) {
      if (block.terminator() instanceof Terminator.Return exit
          && body.at(exit.site().span()).filter(statement::contains).isPresent()) {
        return true;
      }
    }
    return false;
  }

  /** The statement that the hazard is reported at. */
  Optional<Statement> statement() {
    return body.at(hazard.site().span());
  }

  Optional<Call> call() {
    return body.callAt(hazard.site().span());
  }

  Optional<Variable> subject() {
    return statement().flatMap(at -> Variable.named(hazard.subject(), at, this));
  }

  /** The statement of this function in which the path ends. */
  Optional<Statement> lastStatement() {
    return statementOf(hazard.steps().size() - 1);
  }

  Action lastAction() {
    List<Step> steps = hazard.steps();
    return steps.isEmpty() ? Action.FAULT : steps.get(steps.size() - 1).action();
  }

  /** The index of the last step with an action, among those before an index; -1 if none. */
  int lastBefore(int index, Action action) {
    int at = index - 1;
    while (at >= 0 && hazard.steps().get(at).action() != action) {
      at--;
    }
    return at;
  }

  int last(Action action) {
    return lastBefore(hazard.steps().size(), action);
  }

  /** The statement of this function that a step is, or is called from. */
  Optional<Statement> statementOf(int index) {
    int at = index;
    while (at >= 0 && hazard.steps().get(at).depth() > 0) {
      at--;
    }
    return at < 0 ? Optional.empty() : body.at(hazard.steps().get(at).site().span());
  }

  /** The call in this function that a step is. */
  Optional<Call> callOf(int index) {
    return index >= 0 && hazard.steps().get(index).depth() == 0
        ? body.callAt(hazard.steps().get(index).site().span())
        : Optional.empty();
  }

  /** The name written where the value was made; empty if it was not made on this path. */
  String maker() {
    int created = last(Action.CREATED);
    return created < 0 ? "" : hazard.steps().get(created).site().spelling();
  }
}
