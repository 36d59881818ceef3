package dev.zvlint.fix.plan;

import dev.zvlint.event.Step.Action;
import dev.zvlint.fix.text.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Moves a release below the uses that come after it. */
final class EarlyRelease {
  private static final int MOST_PLACES = 4;

  private EarlyRelease() {}

  static List<Proposal> propose(Scene scene) {
    int last = Math.max(scene.last(Action.RELEASED), scene.last(Action.HOLDER_RELEASED));
    Statement release = scene.statementOf(last).orElse(null);
    Statement use = scene.lastStatement().orElse(null);
    if (release == null || use == null || !isOnlyARelease(release)) {
      return List.of();
    }
    Statement whole = Release.withGuard(release);
    Set<String> names = Variable.namesIn(whole, scene);
    List<Proposal> proposals = new ArrayList<>();
    for (Statement later : whole.following()) {
      if (later.returns() || later.jumps() || blocksTheWay(later, names, scene)) {
        break;
      }
      if (later.end() >= use.end() && use.start() > whole.start()) {
        Proposal proposal =
            new Proposal(scene).remove(whole).after(later, scene.editor().lines(whole));
        for (String name : names) {
          Variable.named(name, whole, scene).ifPresent(proposal::concerning);
        }
        proposals.add(proposal.openingLeaks());
      }
    }
    return proposals.subList(0, Math.min(MOST_PLACES, proposals.size()));
  }

  private static boolean isOnlyARelease(Statement statement) {
    return statement
        .call()
        .filter(call -> call.arguments().size() == 1 || Release.isPlain(call.name()))
        .filter(call -> Release.onlyReads(call.inside()))
        .isPresent();
  }

  /** Whether a statement can be jumped into, or can change what the release would be given. */
  private static boolean blocksTheWay(Statement later, Set<String> names, Scene scene) {
    return later.whole().changes(names)
        || later.is(Statement.Kind.LABEL)
        || scene.body().conditionals().hasDirective(later.start(), later.end());
  }
}
