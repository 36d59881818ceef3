package dev.zvlint.c.lower;

import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.ir.Graph;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.eclipse.cdt.core.dom.ast.IASTCaseStatement;

/** Where goto, break, continue and case labels lead at the current point of a function. */
final class JumpTargets {
  static final int NOWHERE = -1;

  record Case(IASTCaseStatement label, int block) {}

  /** The labels met so far in a switch. */
  static final class Switch {
    final List<Case> cases = new ArrayList<>();
    int otherwise;

    Switch(int otherwise) {
      this.otherwise = otherwise;
    }
  }

  int onBreak = NOWHERE;
  int onContinue = NOWHERE;
  @Nullable Switch enclosingSwitch;
  private final Map<String, Integer> labels = new LinkedHashMap<>();
  private final Set<String> defined = new HashSet<>();

  int target(String label, Graph graph) {
    Integer block = labels.get(label);
    if (block == null) {
      block = graph.newBlock();
      labels.put(label, block);
    }
    return block;
  }

  int define(String label, Graph graph) {
    if (!defined.add(label)) {
      throw new Refusal("the label " + label + " is defined twice");
    }
    return target(label, graph);
  }

  void checkAllDefined() {
    for (String label : labels.keySet()) {
      if (!defined.contains(label)) {
        throw new Refusal("goto " + label + " has no label");
      }
    }
  }
}
