package dev.zvlint.fix.plan;

import static dev.zvlint.event.Standing.BORROWED;
import static dev.zvlint.event.Standing.NULL;
import static dev.zvlint.event.Standing.OWNED;
import static dev.zvlint.event.Standing.UNCOUNTED;
import static dev.zvlint.event.Standing.UNKNOWN;
import static dev.zvlint.event.Standing.UNSET;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Probe.Reach;
import dev.zvlint.event.Step;
import dev.zvlint.event.Step.Action;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Editor;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.fix.text.Statement.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Releases a lost value, as late as it can be done. */
final class MissingRelease {
  private final Scene scene;
  private final Variable variable;
  private final Statement acquired;
  private final Statement lost;
  private final Set<String> aliases;
  private final Releases releases;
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
    aliases = Aliases.of(variable, scene);
    releases = new Releases(variable, scene);
  }

  static List<Proposal> propose(Scene scene) {
    List<Proposal> proposals = new ArrayList<>(needlessReference(scene));
    Optional<Statement> acquired = scene.statement();
    Optional<Statement> lost = scene.lastStatement();
    for (String name : holders(scene.hazard())) {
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
    return proposals;
  }

  /** The names that the value goes by, those that it was copied to first. */
  private static Set<String> holders(Hazard hazard) {
    Set<String> names = new LinkedHashSet<>();
    for (Step step : hazard.steps()) {
      if (step.depth() == 0
          && step.action() == Action.STORED
          && step.site().span().equals(hazard.site().span())
          && step.site().spelling().matches("ZVAL_.*")
          && !step.holder().equals("return_value")) {
        names.add(step.holder());
      }
    }
    names.add(hazard.subject());
    return names;
  }

  /** A reference that is added for a holder which takes its own, or to a result already owned. */
  private static List<Proposal> needlessReference(Scene scene) {
    Statement at = scene.statement().orElse(null);
    Call call = at == null ? null : at.call().orElse(null);
    if (at == null || call == null) {
      return List.of();
    }
    if (call.name().matches("Z_(TRY_)?ADDREF(_P)?|zend_string_addref")
        && Release.onlyReads(call.inside())
        && scene.last(Action.KEPT) > scene.last(Action.ADDREF)) {
      Reach reach = call.name().startsWith("Z_") ? Reach.CONTENT : Reach.DIRECT;
      Demand demand = Demand.onNew(call.name(), 0, reach, Set.of()).trackedIn(at);
      return List.of(new Proposal(scene).remove(Release.withGuard(at)).demanding(demand));
    }
    Statement store = scene.statementOf(scene.last(Action.CALL_FAILED)).orElse(null);
    if (store != null
        && call.name().matches("Z_(TRY_)?ADDREF(_P)?")
        && (store.previous().equals(Optional.of(at)) || at.previous().equals(Optional.of(store)))) {
      return FailedStore.onSuccess(store, scene.editor().lines(at), scene).stream()
          .map(tested -> new Proposal(scene).replace(store, tested).remove(at))
          .toList();
    }
    if (call.name().matches("RET(URN|VAL)_STR_COPY")) {
      return List.of(
          new Proposal(scene)
              .replace(call.callee(), call.name().replace("_COPY", ""))
              .demanding(Demand.onNew("ZVAL_STR", 1, Reach.DIRECT, Set.of(OWNED, UNCOUNTED))));
    }
    return List.of();
  }

  private void plan() {
    if (scene.hazard().kind() == Hazard.Kind.OWNER_OVERWRITTEN) {
      beforeReplacing();
      return;
    }
    Optional<Statement> failed = scene.statementOf(scene.last(Action.CALL_FAILED));
    if (failed.isPresent() && failed.get().whole().mentions(variable.names())) {
      Statement store = failed.get();
      offer(
          store,
          code ->
              FailedStore.tested(store, code, scene)
                  .map(tested -> new Proposal(scene).replace(store, tested)));
    }
    boolean overwritten = scene.lastAction() == Action.OVERWRITTEN;
    boolean early = overwritten ? lost.start() > acquired.start() : !isLast(lost);
    if (early) {
      whereItIsLost(overwritten);
    }
    // A later release of the author's says that the value is needed until then.
    if (overwritten || releases.written().stream().noneMatch(this::isPastItsBlock)) {
      whereItsBlockEnds(!early && overwritten);
    }
    if (!early) {
      whereItIsLost(overwritten);
    }
    inTheOtherArm();
    afterItsLastUse();
    beforeItsOwnRelease();
  }

  private boolean isPastItsBlock(Statement release) {
    return release.start() > acquired.parent().orElse(acquired).end();
  }

  private static boolean isLast(Statement statement) {
    return statement.ancestors().size() <= 1 && statement.following().isEmpty();
  }

  private void whereItIsLost(boolean overwritten) {
    if (!lost.is(Kind.SIMPLE)) {
      return;
    }
    if (!overwritten) {
      proposals.addAll(CleanupLabel.jumps(lost, variable, scene));
      offer(lost, code -> new Exit(lost, scene).preceded(code, aliases));
    } else if (onlyReplaces(lost) && (lost.returns() || !isAliasUsedAfter(lost, lost.end()))) {
      offer(lost, code -> Optional.of(new Proposal(scene).before(lost, code)));
    }
  }

  /** Whether a statement gives the variable a value that owes nothing to the old one. */
  private boolean onlyReplaces(Statement statement) {
    Phrase code = statement.head();
    if (code.first().text().matches("RET(URN|VAL)_.*")) {
      return variable.text().equals("return_value") && !code.mentions(aliases);
    }
    Call call = statement.call().orElse(null);
    if (call != null && call.name().matches("ZVAL_[A-Z_]+|(array|object)_init(_size|_ex)?")) {
      Phrase target = call.inside().operandAt(0);
      return target.is(variable.pointer())
          && !call.inside().part(target.size(), call.inside().size()).mentions(aliases);
    }
    for (int i = 1; i < code.size(); i++) {
      if (code.get(i).is("=")) {
        return code.part(0, i).is(variable.text()) && !code.part(i, code.size()).mentions(aliases);
      }
    }
    return false;
  }

  /** What a field, an element or an argument owned goes before its place is given a new value. */
  private void beforeReplacing() {
    Optional<Release> release = releases.byType();
    if (release.isEmpty() || !onlyReplaces(lost) || !variable.isInScopeAt(lost)) {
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

  /** At the jumps out of the blocks around the acquisition, and at their ends. */
  private void whereItsBlockEnds(boolean withinLoop) {
    List<Statement> blocks = new ArrayList<>();
    for (Statement outer : acquired.ancestors()) {
      if (withinLoop && outer.repeats()) {
        break;
      }
      if (outer.is(Kind.BLOCK) && variable.isInScopeAt(lastOf(outer))) {
        blocks.add(outer);
      }
    }
    blocks.forEach(this::atEndOf);
    for (Statement jump : scene.body().statements()) {
      if (jump.jumps() && jump.start() > acquired.start() && !isJustReleased(jump)) {
        blocks.stream()
            .filter(block -> block.contains(jump) && leaves(jump, block))
            .findFirst()
            .filter(block -> !isUsedAfter(block, block.end(), aliases))
            .ifPresent(
                block ->
                    offer(
                        jump,
                        code ->
                            Optional.of(new Proposal(scene).before(jump, settled(code, block)))));
      }
    }
  }

  /** Where one arm of an {@code if} releases the value, at the end of the other. */
  private void inTheOtherArm() {
    for (Statement release : releases.written()) {
      for (Statement outer : release.ancestors()) {
        if (!outer.is(Kind.IF) || outer.start() < acquired.start()) {
          continue;
        }
        for (Statement arm : outer.children()) {
          if (arm.is(Kind.BLOCK) && !arm.children().isEmpty() && !arm.contains(release)) {
            atEndOf(arm);
          }
        }
      }
    }
  }

  private void atEndOf(Statement block) {
    Statement last = lastOf(block);
    if (!last.returns() && !last.jumps() && !isUsedAfter(block, block.end(), aliases)) {
      offer(last, code -> Optional.of(new Proposal(scene).atEnd(block, settled(code, block))));
    }
  }

  /** For a value that the function never releases, and for which its exits have no room. */
  private void afterItsLastUse() {
    Statement last = acquired;
    for (Statement later : acquired.following()) {
      last = later.whole().mentions(aliases) ? later : last;
    }
    Statement use = last;
    if (releases.written().isEmpty() && !use.returns() && !isUsedAfter(use, use.end(), aliases)) {
      offer(use, code -> Optional.of(new Proposal(scene).after(use, code)));
    }
  }

  private static Statement lastOf(Statement block) {
    return block.children().get(block.children().size() - 1);
  }

  private boolean leaves(Statement jump, Statement block) {
    if (jump.head().first().is("goto")) {
      String label = jump.head().last().text();
      return scene.body().statements().stream()
          .anyMatch(to -> to.is(Kind.LABEL) && to.head().is(label) && to.start() > block.end());
    }
    for (Statement outer : jump.ancestors()) {
      if (outer.repeats() || (outer.is(Kind.SWITCH) && jump.head().is("break"))) {
        return outer.contains(block);
      }
    }
    return false;
  }

  private boolean isJustReleased(Statement jump) {
    return releases.written().stream().anyMatch(release -> release.following().contains(jump));
  }

  /** Code that leaves the variable fit for the releases that the function already has. */
  private List<String> settled(List<String> code, Statement block) {
    boolean outlives = variable.declaration().filter(block::contains).isEmpty();
    boolean releasedLater =
        releases.written().stream().anyMatch(other -> mayFollow(other, block, block.end()));
    boolean resets = !scene.isPhp5() || variable.isPointer();
    return outlives && releasedLater && resets && variable.isPointer() != variable.isInZval()
        ? Editor.joined(code, List.of(variable.reset(scene)))
        : code;
  }

  private boolean mayFollow(Statement other, Statement place, int offset) {
    return other.start() >= offset
        || place.ancestors().stream().anyMatch(outer -> outer.repeats() && outer.contains(other));
  }

  private boolean isAliasUsedAfter(Statement place, int offset) {
    Set<String> others = new HashSet<>(aliases);
    others.remove(variable.root());
    return isUsedAfter(place, offset, others);
  }

  /** Whether some names are used, beyond being released, in code that can follow a place. */
  private boolean isUsedAfter(Statement place, int offset, Set<String> names) {
    List<Statement> own = releases.written().stream().map(Release::withGuard).toList();
    for (Statement statement : scene.body().statements()) {
      boolean below = statement.start() >= offset && !isAnotherArm(statement, place);
      if ((below || comesRound(statement, place, names))
          && statement.head().mentions(names)
          && own.stream().noneMatch(release -> release.contains(statement))
          && !isNamesake(statement, names)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a loop's next pass can come to a statement with the value of this one. */
  private boolean comesRound(Statement statement, Statement place, Set<String> names) {
    boolean afterAcquisition =
        acquired.contains(statement)
            || acquired.following().stream().anyMatch(later -> later.contains(statement));
    for (String name : names) {
      Optional<Statement> declaration = Variable.declarationOf(name, statement);
      boolean renewed = afterAcquisition && acquired.head().mentions(Set.of(name));
      for (Statement loop : place.ancestors()) {
        if (loop.repeats()
            && loop.contains(statement)
            && statement.head().mentions(Set.of(name))
            && declaration.filter(loop::contains).isEmpty()
            && !renewed) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isAnotherArm(Statement statement, Statement place) {
    for (Statement outer : place.ancestors()) {
      if (outer.contains(statement)) {
        return outer.is(Kind.IF) && !outer.equals(statement);
      }
    }
    return false;
  }

  /** Whether a statement's names are other variables than those of the acquisition's block. */
  private boolean isNamesake(Statement statement, Set<String> names) {
    Set<String> others = new HashSet<>(names);
    others.remove(variable.root());
    return !statement.head().mentions(others) && !variable.isInScopeAt(statement);
  }

  /** A macro that returns has no place for a release, but the author's own can come before it. */
  private void beforeItsOwnRelease() {
    if (!lost.is(Kind.SIMPLE) || lost.returns() || isUsedAfter(lost, lost.start(), aliases)) {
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
    for (Release form : new LinkedHashSet<>(forms)) {
      boolean guardable = form.demand().reach() == Reach.DIRECT && variable.isPointer();
      boolean bare = form.code().get(0).startsWith(form.demand().callee());
      Release guarded = guardable && bare ? form.guarded(variable.text(), scene) : form;
      Optional<Proposal> proposal = placed(place, form);
      if (proposal.isEmpty()) {
        continue;
      }
      if (guardable && bare) {
        placed(place, guarded).ifPresent(other -> proposal.get().orIf(Set.of(NULL), other));
      }
      placed(place, guarded)
          .flatMap(other -> UnsetZval.initialised(other, variable, scene))
          .ifPresent(other -> proposal.get().orIf(Set.of(NULL, UNSET, UNKNOWN), other));
      proposals.add(proposal.get());
    }
  }

  private Optional<Proposal> placed(Place place, Release release) {
    return place
        .with(release.code())
        .map(proposal -> proposal.concerning(variable).releasing().demanding(release.demand()));
  }
}
