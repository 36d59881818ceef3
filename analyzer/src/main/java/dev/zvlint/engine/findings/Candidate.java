package dev.zvlint.engine.findings;

import dev.zvlint.engine.guesses.ValueGuesses;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Hazard.Kind;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Span;
import dev.zvlint.state.History;
import dev.zvlint.state.History.Moment;
import dev.zvlint.state.Node;
import java.util.List;

/**
 * A hazard and the value it concerns.
 *
 * @param lent a library may have kept the block, so its loss counts only if another path frees it
 * @param unsure no script controls the value, so the rest of the function must bear the hazard out
 */
public record Candidate(
    Hazard hazard, String origin, String label, boolean lent, boolean unsure, String firstRelease) {
  static Candidate of(Hazard hazard, Node node) {
    return new Candidate(
        hazard,
        originOf(node),
        node.label(),
        ValueGuesses.isLent(node) && hazard.kind() == Kind.LOST,
        ValueGuesses.isUnsure(hazard.kind(), node),
        firstReleaseOf(node));
  }

  static String originOf(Node node) {
    History history = node.books().history();
    if (history == null) {
      return "";
    }
    Span span = history.origin().span();
    return span.line() + ":" + span.column();
  }

  /** Where this function first released a value: what follows from that is one mistake. */
  static String firstReleaseOf(Node node) {
    List<Moment> moments = TraceBuilder.moments(node);
    for (int i = 0; i < moments.size(); i++) {
      if (moments.get(i).step().action() == Action.RELEASED) {
        Span span = TraceBuilder.outermost(moments, i).site().span();
        return originOf(node) + "/" + span.line() + ":" + span.column();
      }
    }
    return "";
  }
}
