package dev.zvlint.fix.plan;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.fix.text.Body;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Editor;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Terminator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A hazard in the text of its function. */
public record Scene(Hazard hazard, Body body, Surroundings around, Editor editor) {
  /** Names that PHP 5 lacks, or gives other arguments. */
  static final Pattern SINCE_PHP_7 =
      Pattern.compile(
          "zend_(string|hash_str|symtable_str|try)\\w*|ZSTR_\\w+|Z_TRY_\\w+|Z_PARAM_\\w+|zval_get_\\w+|ZEND_HASH_\\w*FOREACH\\w*"
              + "|ZVAL_(DEREF|UNDEF|COPY|COPY_VALUE|STR|STR_COPY)|RET(URN|VAL)_(STR|STR_COPY|THROWS)|SEPARATE_ARRAY|OBJ_RELEASE");

  private static final List<String> VERSION_TESTS =
      List.of(
          "PHP_MAJOR_VERSION >= 7",
          "PHP_MAJOR_VERSION < 7",
          "ZEND_ENGINE_3",
          "PHP_VERSION_ID >= 70000",
          "PHP_VERSION_ID < 70000");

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

  /**
   * Whether the function may be compiled for PHP 5 too, through the project's own macros: it needs
   * nothing of PHP 7 itself, and its file or headers tell the two apart.
   */
  boolean isSharedWithPhp5() {
    Phrase code = body.block().whole();
    for (int i = 0; i < code.size(); i++) {
      if (SINCE_PHP_7.matcher(code.get(i).text()).matches()
          && body.conditionals().covers(code.get(i).start(), 0)) {
        return false;
      }
    }
    for (String test : VERSION_TESTS) {
      if (around.hasInSight(test)) {
        return true;
      }
    }
    return false;
  }

  boolean isC() {
    return function().span().path().endsWith(".c");
  }

  /** Whether declarations may follow statements, which before PHP 8 not every compiler allowed. */
  boolean mixesDeclarations() {
    return (since(8, 0) && !isSharedWithPhp5())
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
