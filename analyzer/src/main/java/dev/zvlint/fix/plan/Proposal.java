package dev.zvlint.fix.plan;

import dev.zvlint.event.Fix.Change;
import dev.zvlint.event.Fix.Verb;
import dev.zvlint.event.Standing;
import dev.zvlint.fix.text.Conditionals;
import dev.zvlint.fix.text.Editor;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Splice;
import dev.zvlint.fix.text.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Edits that may mend a hazard, and what the analysis of the edited text has to show. */
public final class Proposal {
  private final Scene scene;
  private final List<Splice> splices = new ArrayList<>();
  private final List<Change> changes = new ArrayList<>();
  private final List<Demand> demands = new ArrayList<>();
  private final List<Variable> named = new ArrayList<>();
  private final List<Remedy> remedies = new ArrayList<>();
  private boolean possible = true;
  private boolean releases;
  private boolean opensLeaks;
  private int horizon = Integer.MAX_VALUE;
  private Optional<Integer> arm = Optional.empty();

  /** What to try next if demands fail, and only on some standings. */
  private record Remedy(Set<Standing> cures, Proposal proposal) {}

  /** Proposals that ask the same at one place, so that what fails one fails them all. */
  static final class Twins {
    private boolean failed;
  }

  private Twins twins = new Twins();

  Proposal(Scene scene) {
    this.scene = scene;
  }

  Proposal before(Statement statement, List<String> code) {
    Optional<Splice> splice = scene.editor().before(statement, code);
    return add(splice, Verb.ADD_BEFORE, statement.start(), "", code);
  }

  Proposal after(Statement statement, List<String> code) {
    Optional<Splice> splice = scene.editor().after(statement, code);
    return add(splice, Verb.ADD_AFTER, statement.end() - 1, "", code);
  }

  /** Below the declarations of a block, or before the bare body of another statement. */
  Proposal atStart(Statement body, List<String> code) {
    for (Statement first : body.is(Statement.Kind.BLOCK) ? body.children() : List.of(body)) {
      if (!first.declares()) {
        return before(first, code);
      }
    }
    possible = false;
    return this;
  }

  /** The declaration to put before a statement; or none, if it has to head the function instead. */
  List<String> declaring(String declaration, Statement at) {
    if (scene.allowsDeclarationAt(at)
        && at.previous().filter(it -> it.is(Statement.Kind.LABEL)).isEmpty()) {
      return List.of(declaration);
    }
    before(scene.body().block().children().get(0), List.of(declaration));
    return List.of();
  }

  Proposal atEnd(Statement block, List<String> code) {
    return add(scene.editor().atEnd(block, code), Verb.ADD_BEFORE, block.end() - 1, "", code);
  }

  Proposal otherwise(Statement branch, List<String> code) {
    List<String> arm = List.of("else { " + Editor.inline(code) + " }");
    return add(scene.editor().otherwise(branch, code), Verb.ADD_AFTER, branch.end() - 1, "", arm);
  }

  Proposal replace(Statement statement, List<String> code) {
    Optional<Splice> splice = scene.editor().replace(statement, code);
    return add(splice, Verb.REPLACE, statement.start(), oneLine(statement), code);
  }

  Proposal replace(Phrase old, String code) {
    Optional<Splice> splice = Optional.of(Splice.replacing(old, code));
    return add(splice, Verb.REPLACE, old.start(), old.text(), List.of(code));
  }

  Proposal remove(Statement statement) {
    Optional<Splice> splice = scene.editor().remove(statement);
    return add(splice, Verb.REMOVE, statement.start(), oneLine(statement), List.of());
  }

  private String oneLine(Statement statement) {
    return Editor.inline(scene.editor().lines(statement));
  }

  private Proposal add(Optional<Splice> splice, Verb verb, int at, String old, List<String> code) {
    possible &= splice.isPresent();
    splice.ifPresent(splices::add);
    splices.sort(Comparator.comparingInt(Splice::start));
    changes.add(new Change(verb, scene.body().line(at), old, Editor.inline(code)));
    return this;
  }

  Proposal demanding(Demand demand) {
    demands.add(demand);
    return this;
  }

  /** The edits bear on a variable, so other configurations must have no use for it. */
  Proposal concerning(Variable variable) {
    named.add(variable);
    return this;
  }

  /** The edits run only on the way to a return, which nothing below can precede. */
  Proposal leavingAt(Statement exit) {
    boolean again = scene.body().block().whole().has("goto") && followsLabel(exit);
    for (Statement outer : exit.ancestors()) {
      again |= outer.repeats() && !renewsAll(outer);
    }
    horizon = again || !exit.returns() ? horizon : exit.end();
    return this;
  }

  private boolean followsLabel(Statement exit) {
    for (Statement statement : scene.body().statements()) {
      if (statement.start() < exit.start()
          && statement.is(Statement.Kind.LABEL)
          && statement.head().isWord()
          && !statement.head().is("default")) {
        return true;
      }
    }
    return false;
  }

  private boolean renewsAll(Statement loop) {
    for (Variable variable : named) {
      boolean iterated =
          loop.head().first().text().startsWith("ZEND_HASH_")
              && loop.head().mentions(variable.names())
              && !loop.head().part(2, loop.head().size()).operandAt(0).mentions(variable.names());
      if (!iterated && variable.declaration().filter(loop::contains).isEmpty()) {
        return false;
      }
    }
    return !named.isEmpty();
  }

  /** Its code stands under a directive of its own, which repeats that of the code at an offset. */
  Proposal compiledWith(int offset) {
    arm = Optional.of(offset);
    for (Splice splice : splices) {
      // A directive needs a line to itself.
      possible &=
          !splice.text().contains("#")
              || splice.text().matches("(?s)(.*\n)?#if[^\n]*\n.*\n#endif\n.*");
    }
    return this;
  }

  /** It gives up a reference on some of the paths that lose one; others may be left. */
  Proposal releasing() {
    releases = true;
    return this;
  }

  /** It may leave exits at which the value is lost, which are then to be mended too. */
  Proposal openingLeaks() {
    opensLeaks = true;
    return this;
  }

  Proposal orIf(Set<Standing> cures, Proposal other) {
    remedies.add(new Remedy(cures, other));
    return this;
  }

  Proposal sharingFateWith(Twins others) {
    twins = others;
    return this;
  }

  boolean hasDirective() {
    return arm.isPresent();
  }

  public boolean isPossible() {
    Conditionals conditionals = scene.body().conditionals();
    int end = 0;
    for (Splice splice : splices) {
      if (splice.start() < end) {
        return false;
      }
      end = splice.end();
      int at = arm.orElse(splice.start() - 1);
      for (Variable variable : named) {
        int declared = variable.declaration().map(Statement::start).orElse(0);
        int scopeEnd =
            variable.declaration().flatMap(Statement::parent).map(Statement::end).orElse(horizon);
        int scopeStart =
            variable.declaration().flatMap(Statement::parent).map(Statement::start).orElse(0);
        if (conditionals.hidesUse(
                variable.names(), at, splice.start() - 1, scopeStart, Math.min(scopeEnd, horizon))
            || !conditionals.covers(declared, at)) {
          return false;
        }
      }
    }
    return possible && !twins.failed && !wouldBreakPhp5();
  }

  private boolean wouldBreakPhp5() {
    for (Splice splice : splices) {
      boolean unconditional = scene.body().conditionals().covers(arm.orElse(splice.start() - 1), 0);
      for (String word : unconditional ? splice.text().split("\\W+", -1) : new String[0]) {
        if (Scene.SINCE_PHP_7.matcher(word).matches()) {
          return scene.isSharedWithPhp5();
        }
      }
    }
    return false;
  }

  /** In the order of their positions. */
  public List<Splice> splices() {
    return splices;
  }

  public List<Change> changes() {
    return changes;
  }

  public List<Demand> demands() {
    return demands;
  }

  public boolean releases() {
    return releases;
  }

  public boolean opensLeaks() {
    return opensLeaks;
  }

  /** Notes the standings that its demands did not allow, and gives the variants that may do. */
  public List<Proposal> remedies(Set<Standing> offending) {
    twins.failed |= !offending.isEmpty();
    List<Proposal> fitting = new ArrayList<>();
    for (Remedy remedy : remedies) {
      if (!offending.isEmpty() && remedy.cures().containsAll(offending)) {
        fitting.add(remedy.proposal());
      }
    }
    return fitting;
  }
}
