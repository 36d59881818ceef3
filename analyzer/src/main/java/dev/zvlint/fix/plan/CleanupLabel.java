package dev.zvlint.fix.plan;

import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.fix.text.Statement.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Turns an early return into a jump to the label under which the function cleans up. */
final class CleanupLabel {
  private CleanupLabel() {}

  static List<Proposal> jumps(Statement exit, Variable variable, Scene scene) {
    List<Proposal> proposals = new ArrayList<>();
    List<Statement> own = Releases.of(variable, scene).written();
    for (Statement label : scene.body().block().children()) {
      if (label.is(Kind.LABEL) && label.start() > exit.start() && exit.returns() && scene.isC()) {
        jump(exit, label, own, scene)
            .ifPresent(jump -> proposals.add(0, jump.concerning(variable)));
      }
    }
    return proposals;
  }

  /** Empty unless the label does nothing but release, and then ends as the return did. */
  private static Optional<Proposal> jump(
      Statement exit, Statement label, List<Statement> own, Scene scene) {
    Proposal proposal = new Proposal(scene).releasing();
    boolean releasesIt = false;
    String ending = "return";
    for (Statement statement : label.following()) {
      if (statement.returns()) {
        ending = statement.head().compact();
        break;
      }
      Optional<Statement> release = releaseIn(statement);
      if (release.isEmpty() && !statement.is(Kind.LABEL)) {
        return Optional.empty();
      }
      if (release.isPresent()) {
        releasesIt |= own.contains(release.get());
        proposal.demanding(Release.demandOf(release.get().head().first().text()).in(release.get()));
      }
    }
    String go = "goto " + label.head().text() + ";";
    int end = scene.body().block().end();
    if (!releasesIt || scene.body().conditionals().hasDirective(label.start(), end)) {
      return Optional.empty();
    }
    if (exit.head().is(ending) && Release.onlyReads(exit.head().part(1, exit.head().size()))) {
      return Optional.of(proposal.replace(exit, List.of(go)));
    }
    boolean setsResult =
        !exit.whole().first().is("return")
            && exit.call().map(Call::name).filter("RETURN_THROWS"::equals).isEmpty();
    return setsResult && ending.equals("return")
        ? Optional.of(proposal.replace(exit, List.of(new Exit(exit, scene).setting(), go)))
        : Optional.empty();
  }

  private static Optional<Statement> releaseIn(Statement statement) {
    Statement inner = statement;
    while (inner.children().size() == 1) {
      inner = inner.children().get(0);
    }
    return Release.in(inner).isPresent() && Release.withGuard(inner).equals(statement)
        ? Optional.of(inner)
        : Optional.empty();
  }
}
