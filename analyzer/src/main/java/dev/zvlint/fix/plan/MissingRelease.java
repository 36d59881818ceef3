package dev.zvlint.fix.plan;

import static dev.zvlint.event.Standing.BORROWED;
import static dev.zvlint.event.Standing.NULL;
import static dev.zvlint.event.Standing.UNCOUNTED;
import static dev.zvlint.event.Standing.UNKNOWN;
import static dev.zvlint.event.Standing.UNSET;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Probe.Reach;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.fix.plan.LaterUses.Use;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Conditionals;
import dev.zvlint.fix.text.Editor;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.fix.text.Statement.Kind;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Releases a lost value, as late as it can be done. */
final class MissingRelease {
  private final Scene scene;
  private final Variable variable;
  private final Statement acquired;
  private final Statement lost;
  private final Set<String> aliases;
  private final Releases releases;
  private final LaterUses later;
  private final List<Proposal> proposals = new ArrayList<>();

  /** Puts code somewhere; empty if it cannot go there. */
  private interface Place {
    Optional<Proposal> with(List<String> code);
  }

  private MissingRelease(Scene scene, Variable variable, Statement acquired, Statement lost) {
    this.scene = scene;
    this.variable = variable;
    this.acquired = acquired;
    this.lost = lost;
    releases = Releases.of(variable, scene);
    later = new LaterUses(scene, variable, releases.written());
    aliases = later.aliases();
  }

  static List<Proposal> propose(Scene scene) {
    List<Proposal> proposals = new ArrayList<>(NeedlessReference.propose(scene));
    proposals.addAll(Temporary.propose(scene));
    Optional<Statement> acquired = scene.statement();
    Optional<Statement> lost = scene.lastStatement();
    for (String name : Holders.of(scene)) {
      Optional<Variable> variable =
          acquired
              .flatMap(at -> Variable.named(name, at, scene))
              .or(() -> lost.flatMap(at -> Variable.named(name, at, scene)));
      // What a field holds may be there to stay, whatever the engine makes of it.
      boolean local =
          !name.contains("->") || scene.hazard().kind() == Hazard.Kind.OWNER_OVERWRITTEN;
      if (local && variable.isPresent() && acquired.isPresent() && lost.isPresent()) {
        MissingRelease plan = new MissingRelease(scene, variable.get(), acquired.get(), lost.get());
        plan.plan();
        proposals.addAll(plan.proposals);
      }
    }
    proposals.sort(Comparator.comparing(Proposal::hasDirective));
    return proposals;
  }

  private void plan() {
    if (scene.hazard().kind() == Hazard.Kind.OWNER_OVERWRITTEN) {
      beforeReplacing();
      return;
    }
    if (new ObjectStruct(scene, aliases, lost).isInUse()) {
      return;
    }
    if (isAddedOnPurpose()) {
      if (lost.returns() && !isLast(lost)) {
        whereItIsLost(false);
      }
      return;
    }
    Optional<Statement> failed = scene.statementOf(scene.last(Action.CALL_FAILED));
    if (failed.isPresent() && failed.get().whole().mentions(variable.names())) {
      Statement store = failed.get();
      offer(
          store,
          code ->
              FailedStore.reported(store, code, scene)
                  .map(lines -> new Proposal(scene).replace(store, lines)));
      offer(
          store,
          code ->
              FailedStore.tested(store, code, scene)
                  .map(tested -> new Proposal(scene).replace(store, tested)));
    }
    proposals.addAll(LateAllocation.propose(variable, acquired, lost, scene));
    boolean overwritten = scene.lastAction() == Action.OVERWRITTEN;
    if (overwritten ? lost.start() > acquired.start() : !isLast(lost) || isOwnedThroughout()) {
      whereItIsLost(overwritten);
      alongItsPath();
    } else {
      alongItsPath();
      whereItIsLost(overwritten);
    }
    afterItsLastUse();
    beforeItsOwnRelease();
    unlessKept();
  }

  /** For a value that an {@code if} gives away, and that is still read below it. */
  private void unlessKept() {
    List<Statement> rest = acquired.following();
    Statement last = rest.isEmpty() ? acquired : rest.get(rest.size() - 1);
    if (last.returns()
        || !last.head().mentions(variable.names())
        || later.after(last) != Use.NONE) {
      return;
    }
    Set<Statement> path = Trail.backTo(acquired, scene);
    for (Statement branch : rest) {
      if (branch.is(Kind.IF) && isSkippedOwner(branch, path) && Holders.isSteady(branch, scene)) {
        String test = "!" + branch.head().text();
        offer(
            last,
            code ->
                Optional.of(new Proposal(scene).after(last, scene.editor().guarded(test, code))));
      }
    }
  }

  /** An addref that is written out is for someone; only an early return can have forgotten it. */
  private boolean isAddedOnPurpose() {
    return scene.call().filter(call -> call.name().matches("(?i).*add_?ref.*")).isPresent();
  }

  private static boolean isLast(Statement statement) {
    return statement.ancestors().size() <= 1 && statement.following().isEmpty();
  }

  private boolean isOwnedThroughout() {
    return acquired.ancestors().size() == 1 && releases.written().isEmpty();
  }

  private void whereItIsLost(boolean overwritten) {
    if (lost.parent().isEmpty()) {
      atEndOf(lost);
    } else if (!lost.is(Kind.SIMPLE)) {
      return;
    } else if (!overwritten) {
      proposals.addAll(CleanupLabel.jumps(lost, variable, scene));
      offer(
          lost,
          code ->
              new Exit(lost, scene)
                  .preceded(code, aliases)
                  .map(it -> it.concerning(variable).leavingAt(lost)));
    } else if (onlyReplaces(lost) && !later.isAliasUsedAfter(lost)) {
      offer(lost, code -> Optional.of(new Proposal(scene).before(lost, code)));
    } else if (isReformatted() && !later.isAliasUsedAfter(lost)) {
      afterReformatting();
    }
  }

  /** Whether a text is lost by being formatted into a longer one in the same variable. */
  private boolean isReformatted() {
    return variable.type().pointee() == Type.Basic.CHAR
        && scene.hazard().noun() == Hazard.Noun.BLOCK
        && variable.isInScopeAt(lost)
        && lost.call()
            .filter(
                call ->
                    call.name().equals("spprintf")
                        && call.inside().operandAt(0).is(variable.address()))
            .isPresent();
  }

  private void afterReformatting() {
    String old = scene.unusedName("old");
    Release release = Release.of("efree", old);
    Proposal proposal =
        new Proposal(scene).concerning(variable).releasing().demanding(release.demand());
    String type = proposal.declaring("char *" + old + ";", lost).isEmpty() ? "" : "char *";
    List<String> code = List.of(type + old + " = " + variable.text() + ";");
    proposals.add(
        proposal.replace(
            lost, Editor.joined(Editor.joined(code, scene.editor().lines(lost)), release.code())));
  }

  /** Whether a statement gives the variable a value that owes nothing to the old one. */
  private boolean onlyReplaces(Statement statement) {
    Phrase code = statement.head();
    if (code.first().text().matches("RET(URN|VAL)_.*")) {
      return variable.text().equals("return_value") && !code.mentions(aliases);
    }
    Call call = statement.call().orElse(null);
    if (call != null
        && call.name().matches("ZVAL_[A-Z_]+|(array|object)_init(_size|_ex)?|spprintf")) {
      Phrase target = call.inside().operandAt(0);
      return target.is(call.name().equals("spprintf") ? variable.address() : variable.pointer())
          && !call.inside().part(target.size(), call.inside().size()).mentions(aliases);
    }
    // In a chain of assignments, each but the last part is given the value.
    int start = 0;
    for (int i = 0; i < code.size(); i = code.closer(i) + 1) {
      if (code.get(i).is("=") && code.part(start, i).is(variable.text())) {
        return !code.part(0, start).mentions(aliases)
            && !code.part(i, code.size()).mentions(aliases);
      }
      start = code.get(i).is("=") ? i + 1 : start;
    }
    return false;
  }

  /** What a field, an element or an argument owned goes before its place is given a new value. */
  private void beforeReplacing() {
    Optional<Release> release = releases.byType();
    // A destructor could reach the place while it still holds the old value.
    boolean runsNoScript =
        scene.hazard().noun() == Hazard.Noun.STRING || scene.hazard().noun() == Hazard.Noun.BLOCK;
    if (!runsNoScript || release.isEmpty() || !onlyReplaces(lost) || !variable.isInScopeAt(lost)) {
      return;
    }
    Release chosen = release.get();
    Demand plain = chosen.demand();
    if (plain.reach() == Reach.DIRECT) {
      chosen = chosen.guarded(variable.text(), scene);
    }
    proposals.add(
        new Proposal(scene)
            .before(lost, chosen.code())
            .concerning(variable)
            .demanding(
                Demand.onNew(plain.callee(), 0, plain.reach(), Set.of(BORROWED, UNCOUNTED))));
  }

  /** At the jumps that the path takes, at the ends of its blocks, and in the arms that it lacks. */
  private void alongItsPath() {
    Set<Statement> path = Trail.backTo(acquired, scene);
    List<Statement> around = new ArrayList<>(acquired.ancestors());
    around.retainAll(path);
    if (scene.lastAction() == Action.OVERWRITTEN) {
      // One release at the end of a pass spares one in each of its arms.
      around.stream()
          .filter(Statement::repeats)
          .limit(1)
          .forEach(loop -> atEndOf(loop.children().get(0)));
    }
    for (Statement statement : path) {
      if (statement.jumps()) {
        put(
            statement,
            later.from(List.of(statement)),
            code -> new Proposal(scene).before(statement, code));
      } else if (statement.is(Kind.IF) && isSkippedOwner(statement, path)) {
        put(
            statement,
            later.after(statement),
            code -> new Proposal(scene).otherwise(statement, code));
      } else if (statement.is(Kind.BLOCK) && !around.contains(statement) && isArm(statement)) {
        atEndOf(statement);
      }
    }
    around.stream().filter(outer -> outer.is(Kind.BLOCK)).forEach(this::atEndOf);
  }

  /** Whether the path passes by an {@code if} with no {@code else} that deals with the value. */
  private boolean isSkippedOwner(Statement branch, Set<Statement> path) {
    Statement arm = branch.children().get(0);
    return branch.children().size() == 1
        && !path.contains(arm)
        && (arm.whole().mentions(aliases) || (branch.whole().get(-1).is("else") && isArm(arm)))
        && arm.is(Kind.BLOCK)
        && !leaves(arm);
  }

  /** Whether a block is one of the arms of an {@code if} that deals with the value. */
  private boolean isArm(Statement block) {
    return block.ancestors().stream()
        .takeWhile(outer -> outer.is(Kind.IF))
        .anyMatch(outer -> outer.whole().mentions(aliases));
  }

  private static boolean leaves(Statement block) {
    List<Statement> inside = block.children();
    return inside.isEmpty()
        || inside.get(inside.size() - 1).returns()
        || inside.get(inside.size() - 1).jumps();
  }

  private void atEndOf(Statement block) {
    if (block.is(Kind.BLOCK) && !leaves(block)) {
      Statement last = block.children().get(block.children().size() - 1);
      put(last, later.after(block), code -> new Proposal(scene).atEnd(block, code));
    }
  }

  /** For a value for which the ends of its blocks have no room. */
  private void afterItsLastUse() {
    Statement last = acquired;
    for (Statement next : acquired.following()) {
      last = next.whole().mentions(aliases) ? next : last;
    }
    Statement use = last;
    if (!use.returns() && !use.is(Kind.LABEL)) {
      put(use, later.after(use), code -> new Proposal(scene).after(use, code));
    }
    // Another configuration may release it in its own form of that use.
    for (Statement inner : scene.body().statements()) {
      if (use.contains(inner)
          && !inner.equals(use)
          && !inner.returns()
          && inner.head().mentions(variable.names())
          && !scene.body().conditionals().covers(inner.start(), use.start())) {
        put(inner, later.after(inner), code -> new Proposal(scene).after(inner, code));
      }
    }
  }

  /** Offers a release in mid-function, leaving the variable fit for the releases that follow. */
  private void put(Statement near, Use use, Function<List<String>, Proposal> placing) {
    if (isPastItsLoss(near)) {
      return;
    }
    if (use == Use.NONE) {
      offer(near, code -> Optional.of(placing.apply(code)));
    } else if (use == Use.RELEASE && variable.isPointer() != variable.isInZval()) {
      List<String> reset = List.of(variable.reset(scene));
      boolean tested =
          !variable.isPointer()
              || releases.written().stream()
                  .filter(release -> release.start() > near.start())
                  .allMatch(
                      release ->
                          release
                              .guard()
                              .filter(it -> it.head().mentions(variable.names()))
                              .isPresent());
      offer(
          near,
          code ->
              Optional.of(
                  placing.apply(tested && !scene.isPhp5() ? Editor.joined(code, reset) : code)));
    }
  }

  /** Whether the path cannot come to a statement while it still has the value. */
  private boolean isPastItsLoss(Statement near) {
    return lost.parent().isPresent()
        && near.start() >= lost.start()
        && lost.start() >= acquired.start()
        && (near.start() > lost.start() || scene.lastAction() == Action.OVERWRITTEN)
        && acquired.ancestors().stream().noneMatch(Statement::repeats)
        && !scene.body().block().whole().has("goto");
  }

  /** A macro that returns has no place for a release, but the author's own can come before it. */
  private void beforeItsOwnRelease() {
    if (!lost.is(Kind.SIMPLE) || lost.returns() || later.from(List.of(lost)) == Use.OTHER) {
      return;
    }
    for (Statement release : releases.written()) {
      Statement whole = Release.withGuard(release);
      if (lost.following().contains(whole)) {
        proposals.add(
            new Proposal(scene)
                .before(lost, scene.editor().lines(whole))
                .remove(whole)
                .concerning(variable)
                .releasing()
                .demanding(Release.demandOf(release.head().first().text())));
      }
    }
  }

  private void offer(Statement near, Place place) {
    if (!variable.isInScopeAt(near)) {
      return;
    }
    List<Release> forms = new ArrayList<>(releases.copied(near));
    releases.byType().ifPresent(forms::add);
    if (later.mayHoldAnothersAt(near)) {
      forms.removeIf(
          form ->
              !form.code().get(0).startsWith("if")
                  || form.code()
                      .get(0)
                      .matches("if ?\\(" + Pattern.quote(variable.text()) + "\\b.*"));
    }
    Proposal.Twins twins = new Proposal.Twins();
    for (Release form : new LinkedHashSet<>(forms)) {
      boolean guardable = form.demand().reach() == Reach.DIRECT && variable.isPointer();
      boolean bare = form.code().get(0).startsWith(form.demand().callee());
      Release guarded = guardable && bare ? form.guarded(variable.text(), scene) : form;
      Optional<Proposal> proposal = placed(place, form);
      if (isLeftByFailure()) {
        placed(place, guarded)
            .flatMap(
                other ->
                    variable.text().equals("return_value")
                        ? Optional.of(other)
                        : UnsetZval.initialised(other, variable, scene)
                            .or(() -> PartialResult.emptied(other, variable, scene)))
            .ifPresent(proposals::add);
        continue;
      }
      if (proposal.isEmpty()) {
        continue;
      }
      if (guardable && bare) {
        placed(place, guarded).ifPresent(other -> proposal.get().orIf(Set.of(NULL), other));
      }
      placed(place, guarded)
          .flatMap(other -> UnsetZval.initialised(other, variable, scene))
          .ifPresent(other -> proposal.get().orIf(Set.of(NULL, UNSET, UNKNOWN), other));
      proposals.add(bare ? proposal.get().sharingFateWith(twins) : proposal.get());
    }
  }

  /** A call that fails may also have left the variable as it was, whatever its model says. */
  private boolean isLeftByFailure() {
    int failed = scene.last(Action.CALL_FAILED);
    int made = Math.max(scene.last(Action.ACQUIRED), scene.last(Action.CREATED));
    List<Step> steps = scene.hazard().steps();
    return made >= 0
        && (scene.hazard().witness().failedCalls().contains(steps.get(made).site())
            || (failed >= 0 && steps.get(failed).site().equals(steps.get(made).site())));
  }

  /** Where another configuration has its own way with the variable, the release stays out of it. */
  private Optional<Proposal> placed(Place place, Release release) {
    Optional<Proposal> plain = placed(place, release, release.code());
    Conditionals conditionals = scene.body().conditionals();
    Optional<Integer> arm =
        plain.isEmpty() || plain.get().isPossible()
            ? Optional.empty()
            : conditionals.armApartFromUses(variable.names());
    if (arm.isEmpty()) {
      return plain;
    }
    List<String> code =
        Editor.joined(List.of(conditionals.directiveFor(arm.get()).orElseThrow()), release.code());
    return placed(place, release, Editor.joined(code, List.of("#endif")))
        .map(it -> it.compiledWith(arm.get()));
  }

  private Optional<Proposal> placed(Place place, Release release, List<String> code) {
    Demand demand =
        isOwnResult() || releases.isIntactBuilder()
            ? release.demand().vouchedFor()
            : release.demand();
    return place
        .with(code)
        .map(proposal -> proposal.concerning(variable).releasing().demanding(demand));
  }

  /** Whether it is a script's result, which the engine would release, and only PHP has filled. */
  private boolean isOwnResult() {
    if (!variable.text().equals("return_value")
        || variable.declaration().isPresent()
        || !(scene.isEntry() || scene.body().signature().has("INTERNAL_FUNCTION_PARAMETERS"))
        || scene.isPhp5()
        || scene.lastAction() != Action.OVERWRITTEN) {
      return false;
    }
    for (Statement statement : scene.body().statements()) {
      for (Call call : statement.head().calls()) {
        if ((statement.start() < lost.start()
                || acquired.start() > lost.start()
                || lost.ancestors().stream().anyMatch(Statement::repeats))
            && (call.inside().mentions(variable.names())
                || call.inside().has("INTERNAL_FUNCTION_PARAM_PASSTHRU"))
            && !call.name().matches("(array|object)_init.*|add_.*|Z_.*|zend_hash_.*")) {
          return false;
        }
      }
    }
    return true;
  }
}
