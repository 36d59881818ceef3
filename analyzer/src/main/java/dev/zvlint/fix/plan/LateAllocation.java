package dev.zvlint.fix.plan;

import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Moves an allocation below the macros that can return, and have no room for a release. */
final class LateAllocation {
  private static final Pattern PLAIN =
      Pattern.compile(
          "(safe_)?e[mc]alloc|estrn?dup|zend_string_(init|alloc)|array_init(_size)?|object_init|ZVAL_STRINGL?");

  private LateAllocation() {}

  static List<Proposal> propose(
      Variable variable, Statement acquired, Statement lost, Scene scene) {
    if (lost.returns()
        || !acquired.following().contains(lost)
        || !scene.mayReturnIn(lost)
        || !variable.isWhole()
        || !isMovable(acquired, variable, scene)) {
      return List.of();
    }
    Set<String> names = Variable.namesIn(acquired, scene);
    boolean isResult = variable.text().equals("return_value");
    Statement last = null;
    for (Statement next : acquired.following()) {
      // The result is named by each macro that sets it on its way out.
      boolean needed =
          next.whole().mentions(names)
              || (!(isResult && next.equals(lost)) && new HiddenUses(names, scene).areIn(next));
      if (needed
          || !next.is(Statement.Kind.SIMPLE)
          || next.returns()
          || next.jumps()
          || (isResult && !next.equals(lost) && scene.mayReturnIn(next))
          || scene.body().conditionals().hasDirective(acquired.start(), next.end())) {
        break;
      }
      last = next.start() >= lost.start() && scene.mayReturnIn(next) ? next : last;
    }
    return last == null
        ? List.of()
        : List.of(
            new Proposal(scene)
                .remove(acquired)
                .after(last, scene.editor().lines(acquired))
                .concerning(variable));
  }

  /** Whether a statement does nothing but allocate, from what no code can change unseen. */
  private static boolean isMovable(Statement statement, Variable variable, Scene scene) {
    Phrase code = statement.head();
    int allocations = 0;
    for (Call call : code.calls()) {
      if (PLAIN.matcher(call.name()).matches()) {
        allocations++;
      } else if (!call.name().matches("sizeof|strlen|ZEND_STRL")) {
        return false;
      }
    }
    boolean declaresItAlone =
        variable.declaration().equals(Optional.of(statement)) && code.split().size() == 1;
    return allocations == 1
        && statement.is(Statement.Kind.SIMPLE)
        && Variable.namesIn(statement, scene).equals(variable.names())
        && !code.has("->")
        && !scene.body().block().whole().has("goto")
        && (!statement.declares() || (declaresItAlone && scene.mixesDeclarations()));
  }
}
