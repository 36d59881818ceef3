package dev.zvlint.fix.plan;

import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A procedure that ends by releasing what it was given, but can return before it gets there. */
final class SkippedCleanup {
  private SkippedCleanup() {}

  /** The first procedure that the lost value's holder is passed to. */
  static Optional<Span> suspect(Scene scene) {
    Statement acquired = scene.statement().orElse(null);
    Call filling = acquired == null ? null : acquired.call().orElse(null);
    if (acquired == null || filling == null || !filling.name().startsWith("ZVAL_")) {
      return Optional.empty();
    }
    Set<String> holder = Set.of(filling.inside().get(1).text());
    for (Statement statement : scene.body().statements()) {
      Call call = statement.start() > acquired.start() ? statement.call().orElse(null) : null;
      Function callee =
          call == null || !call.inside().mentions(holder)
              ? null
              : scene.around().function(call.name()).orElse(null);
      if (callee != null) {
        // With a result, the caller could tell the two ends apart, and may be meant to.
        return callee.resultType() == Type.Basic.VOID
            ? Optional.of(callee.span())
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  static List<Proposal> propose(Scene scene) {
    List<Statement> all = scene.body().block().children();
    Statement cleanup = all.isEmpty() ? null : all.get(all.size() - 1);
    Call release = cleanup == null ? null : onlyRelease(cleanup).orElse(null);
    if (cleanup == null
        || release == null
        || scene.body().conditionals().hasDirective(0, cleanup.end())) {
      return List.of();
    }
    Set<String> given = new HashSet<>();
    for (Local parameter : scene.function().parameters()) {
      if (cleanup.whole().mentions(Set.of(parameter.name()))) {
        given.add(parameter.name());
      }
    }
    Proposal proposal = new Proposal(scene);
    for (Statement statement : scene.body().statements()) {
      if (statement.head().mentions(given)
          || statement.is(Statement.Kind.LABEL)
          || statement.repeats()) {
        break;
      }
      if (statement.returns() && Releases.isPortable(cleanup, statement, scene)) {
        proposal.before(statement, scene.editor().lines(cleanup));
      }
    }
    return proposal.splices().isEmpty() || !release.inside().mentions(given)
        ? List.of()
        : List.of(proposal);
  }

  /** The release that is all that a statement, or each pass of a counting loop, does. */
  private static Optional<Call> onlyRelease(Statement statement) {
    if (!statement.head().compact().matches("(\\w+)=0;\\1<\\w+;(\\1\\+\\+|\\+\\+\\1)")) {
      return Release.in(statement);
    }
    Statement pass = statement.children().get(0);
    return Release.in(
        pass.children().size() == 1 && pass.is(Statement.Kind.BLOCK)
            ? pass.children().get(0)
            : pass);
  }
}
