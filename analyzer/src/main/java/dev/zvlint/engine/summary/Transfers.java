package dev.zvlint.engine.summary;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.state.Node;
import dev.zvlint.state.Path;
import dev.zvlint.state.State;
import java.util.HashSet;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** How references pass between a function and its caller, in a form that can be compared. */
public final class Transfers {
  private Transfers() {}

  /**
   * What any exit does to the arguments, to the zvals and pointers that they point to, and with the
   * result. What lies deeper is the function's own business.
   */
  public static Set<String> of(Summary summary) {
    Set<String> transfers = new HashSet<>();
    for (State exit : summary.returns()) {
      if (exit.result() != NONE && isOwned(exit.node(exit.result()))) {
        transfers.add("gives its result");
      }
      for (int id = 0; id < exit.size(); id++) {
        String input = exit.exists(id) ? nameOf(exit.node(id).path()) : "";
        if (input.isEmpty()) {
          continue;
        }
        Node node = exit.node(id);
        if (node.isCounted() && node.books().owned() < 0) {
          transfers.add("takes " + input);
        }
        if (node.isOverwritten() && isOwned(exit.node(node.content()))) {
          transfers.add("fills " + input);
        }
      }
    }
    return transfers;
  }

  private static boolean isOwned(Node value) {
    return value.isCounted() && value.books().owned() > 0;
  }

  private static String nameOf(@Nullable Path path) {
    Path from = path != null && path.hop() == Path.Hop.CONTENT ? path.from() : path;
    return path != null && from != null && from.hop() == Path.Hop.PARAMETER
        ? path.hop() + from.name()
        : "";
  }
}
