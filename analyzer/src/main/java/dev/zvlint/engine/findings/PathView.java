package dev.zvlint.engine.findings;

import dev.zvlint.state.Node;
import dev.zvlint.state.State;
import java.util.Optional;

/** What the filing of hazards may see of the path being run. */
public interface PathView {
  State state();

  Node node(int id);

  /** What the current instruction calls a value, or failing that what it was first called. */
  String nameOf(int id);

  /** Whether the path is still feasible, and has neither bailed out nor exited. */
  boolean running();

  /** Whether the function's callers say which of its hazards count. */
  boolean closed();

  /** Present while the function is explored a second time. */
  Optional<HazardReview> review();
}
