package dev.zvlint.c.lower;

import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.c.tree.Expression;
import dev.zvlint.c.tree.Statement;
import dev.zvlint.ir.Graph;
import dev.zvlint.ir.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Where goto, break, continue and case labels lead at the current point of a function. */
final class JumpTargets {
  /** A block, and the cleanups that are still pending there. */
  record Target(int block, Cleanups.@Nullable Entry cleanups) {}

  record Case(Statement.Case label, Expression value, int block) {}

  /** A goto that may have cleanups to run, in a block of its own. */
  record Goto(String label, int block, Cleanups.Entry cleanups, Site site) {}

  /** The labels met so far in a switch. */
  static final class Switch {
    final List<Case> cases = new ArrayList<>();
    int otherwise;

    Switch(int otherwise) {
      this.otherwise = otherwise;
    }
  }

  @Nullable Target onBreak;
  @Nullable Target onContinue;
  @Nullable Switch enclosingSwitch;
  final List<Goto> gotos = new ArrayList<>();

  private final Map<String, Integer> labels = new LinkedHashMap<>();
  private final Map<String, Target> defined = new HashMap<>();

  int target(String label, Graph graph) {
    Integer block = labels.get(label);
    if (block == null) {
      block = graph.newBlock();
      labels.put(label, block);
    }
    return block;
  }

  int define(String label, Graph graph, Cleanups.@Nullable Entry cleanups) {
    int block = target(label, graph);
    if (defined.put(label, new Target(block, cleanups)) != null) {
      throw new Refusal("the label " + label + " is defined twice");
    }
    return block;
  }

  Cleanups.@Nullable Entry cleanupsAt(String label) {
    Target target = defined.get(label);
    return target == null ? null : target.cleanups();
  }

  void checkAllDefined() {
    for (String label : labels.keySet()) {
      if (!defined.containsKey(label)) {
        throw new Refusal("goto " + label + " has no label");
      }
    }
  }
}
