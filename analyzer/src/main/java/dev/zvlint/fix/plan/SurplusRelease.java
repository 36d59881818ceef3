package dev.zvlint.fix.plan;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step.Action;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Takes away a release that has no reference to give up, or gives it one. */
record SurplusRelease(Scene scene) {
  List<Proposal> propose() {
    Statement release = scene.statement().orElse(null);
    Hazard hazard = scene.hazard();
    if (release == null) {
      return List.of();
    }
    List<Optional<Proposal>> proposals = new ArrayList<>();
    if (hazard.kind() == Hazard.Kind.RELEASED_TWICE) {
      Optional<Statement> first =
          scene.statementOf(scene.lastBefore(scene.last(Action.RELEASED), Action.RELEASED));
      // A release that tests its pointer expects whoever came first to have cleared it.
      boolean tests = !Release.withGuard(release).equals(release);
      proposals.add(tests ? first.flatMap(this::cleared) : Optional.empty());
      proposals.add(removed(release));
      proposals.add(first.flatMap(this::removed));
      proposals.add(tests ? Optional.empty() : first.flatMap(this::cleared));
    } else if (hazard.kind() == Hazard.Kind.LEFT_DANGLING
        || hazard.holder().equals(hazard.subject())) {
      proposals.add(cleared(release).or(() -> emptied(release)));
    } else if (hazard.kind() == Hazard.Kind.RELEASED_AFTER_HANDOVER) {
      Optional<Statement> handOver = scene.statementOf(scene.last(Action.HANDED_OVER));
      proposals.add(handOver.flatMap(store -> onlyOnFailure(store, release)));
      proposals.add(removed(release));
      for (Proposal paid :
          handOver.map(store -> MissingReference.forHandOver(store, scene)).orElse(List.of())) {
        proposals.add(Optional.of(paid));
      }
    } else if (propertyRead().isPresent()) {
      proposals.add(onlyIfComputed(release));
    } else {
      proposals.add(removed(release));
      MissingReference.whereItIsBorrowed(scene).forEach(paid -> proposals.add(Optional.of(paid)));
    }
    return proposals.stream().flatMap(Optional::stream).toList();
  }

  private Optional<Proposal> removed(Statement release) {
    return Release.in(release)
        .map(
            call ->
                concerning(call, release)
                    .remove(Release.withGuard(release))
                    .demanding(forRemoval(Release.demandOf(call.name()), release)));
  }

  /** A leak that the function has already could hide a new path to it. */
  private Demand forRemoval(Demand demand, Statement release) {
    boolean isFirst = !scene.statement().equals(Optional.of(release));
    return isFirst ? demand.trackedIn(release) : demand.unownedIn(release);
  }

  private Optional<Variable> released(Call call, Statement release) {
    return Variable.named(
        call.arguments().get(0).uncast().compact().replaceFirst("^&", ""), release, scene);
  }

  private Proposal concerning(Call call, Statement release) {
    Proposal proposal = new Proposal(scene);
    released(call, release).ifPresent(proposal::concerning);
    return proposal;
  }

  /** For a use that tests its pointer, and so expects a release to have cleared it. */
  List<Proposal> clearedForTest() {
    Statement release = scene.statementOf(scene.last(Action.RELEASED)).orElse(null);
    Statement use = scene.lastStatement().orElse(null);
    Variable variable =
        release == null
            ? null
            : Release.in(release).flatMap(call -> released(call, release)).orElse(null);
    if (release == null
        || use == null
        || variable == null
        || !variable.isPointer()
        || variable.isInZval()) {
      return List.of();
    }
    boolean tested = false;
    for (Statement statement : scene.body().statements()) {
      if (statement.start() > release.start() && statement.head().mentions(variable.names())) {
        boolean guard = statement.is(Statement.Kind.IF) && statement.head().is(variable.text());
        boolean guarded =
            statement.ancestors().stream()
                .anyMatch(
                    outer ->
                        outer.is(Statement.Kind.IF)
                            && outer.start() > release.start()
                            && outer.head().is(variable.text())
                            && outer.children().get(0).contains(statement));
        if (!guard && !guarded && !statement.head().compact().contains("&" + variable.text())) {
          return List.of();
        }
        tested |= guard && statement.contains(use);
      }
    }
    return tested && release.ancestors().stream().noneMatch(Statement::repeats)
        ? cleared(release).stream().toList()
        : List.of();
  }

  /** For a zval that a call may fill again, whose type is tested to learn whether it did. */
  List<Proposal> emptiedForRefill() {
    Statement release = scene.statementOf(scene.last(Action.RELEASED)).orElse(null);
    Statement use = scene.lastStatement().orElse(null);
    Call call = release == null ? null : Release.in(release).orElse(null);
    if (release == null || use == null || call == null || release.following().size() < 2) {
      return List.of();
    }
    String address = call.inside().compact();
    Statement refill = release.following().get(0);
    Statement test = release.following().get(1);
    return refill
                .call()
                .filter(it -> it.arguments().stream().anyMatch(given -> given.is(address)))
                .isPresent()
            && test.is(Statement.Kind.IF)
            && test.head().compact().startsWith("Z_TYPE(" + address.substring(1) + ")==")
            && test.children().get(0).contains(use)
        ? emptied(release).stream().toList()
        : List.of();
  }

  /** For a helper that releases what its caller's zval holds, and leaves it there. */
  List<Proposal> clearedForCaller() {
    Statement release = scene.statement().orElse(null);
    Call call = release == null ? null : Release.in(release).orElse(null);
    if (release == null || call == null || scene.isPhp5() || !call.name().startsWith("zval_")) {
      return List.of();
    }
    return released(call, release)
        .filter(
            variable ->
                variable.isWhole() && variable.pointsTo("zval") && variable.declaration().isEmpty())
        .map(
            variable ->
                new Proposal(scene).after(release, List.of("ZVAL_NULL(" + variable.text() + ");")))
        .stream()
        .toList();
  }

  /** A zval that outlives the function may be emptied whatever it is called. */
  private Optional<Proposal> emptied(Statement release) {
    return Release.in(release)
        .filter(
            call ->
                !scene.isPhp5()
                    && call.name().matches("zval_(ptr_)?dtor")
                    && call.inside().first().is("&"))
        .map(
            call ->
                new Proposal(scene)
                    .after(release, List.of("ZVAL_UNDEF(" + call.inside().text() + ");")));
  }

  private Optional<Proposal> cleared(Statement release) {
    return Release.in(release)
        .flatMap(call -> released(call, release))
        .filter(this::canBeCleared)
        .map(
            variable -> {
              Proposal proposal =
                  new Proposal(scene).after(release, List.of(variable.reset(scene)));
              // No configuration can have a use for a result that is released.
              return variable.text().equals("return_value") && !scene.isPhp5()
                  ? proposal
                  : proposal.concerning(variable);
            });
  }

  /** NULL in a pointer is safe only where every other release looks for it. */
  private boolean canBeCleared(Variable variable) {
    if (variable.isInZval() && !scene.isPhp5()) {
      return variable.type().isZval() || variable.text().equals("return_value");
    }
    Statement second = scene.statement().orElseThrow();
    return variable.isPointer()
        && (scene.hazard().kind() != Hazard.Kind.RELEASED_TWICE
            || (Release.withGuard(second).head().mentions(variable.names())
                && !Release.withGuard(second).equals(second)));
  }

  private Optional<Proposal> onlyOnFailure(Statement store, Statement release) {
    return Release.in(release)
        .filter(call -> release.previous().equals(Optional.of(store)))
        .flatMap(
            call ->
                FailedStore.tested(store, scene.editor().lines(release), scene)
                    .map(
                        tested ->
                            concerning(call, release)
                                .replace(store, tested)
                                .remove(release)
                                .demanding(Release.demandOf(call.name()))));
  }

  /** A property's value is the reader's to release only if it was put in the reader's zval. */
  private Optional<Proposal> onlyIfComputed(Statement release) {
    Call read = propertyRead().orElse(null);
    Call call = Release.in(release).orElse(null);
    if (read == null || call == null) {
      return Optional.empty();
    }
    Phrase buffer = read.arguments().get(read.arguments().size() - 1);
    if (buffer.size() != 2 || !buffer.first().is("&") || !call.inside().isWord()) {
      return Optional.empty();
    }
    String computed = call.inside().text() + " == " + buffer.text();
    return Variable.named(buffer.last().text(), release, scene)
        .map(
            own ->
                concerning(call, release)
                    .replace(
                        release, scene.editor().guarded(computed, scene.editor().lines(release))));
  }

  private Optional<Call> propertyRead() {
    return scene
        .callOf(scene.last(Action.BORROWED))
        .filter(read -> read.name().matches(".*read_(property|dimension).*"));
  }
}
