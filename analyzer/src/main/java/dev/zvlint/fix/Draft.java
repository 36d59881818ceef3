package dev.zvlint.fix;

import dev.zvlint.event.Probe;
import dev.zvlint.fix.plan.Demand;
import dev.zvlint.fix.text.Splice;
import dev.zvlint.source.SourceText;
import java.util.List;

/** A text with some splices made, and where the old text's places have gone. */
record Draft(SourceText text, List<Splice> splices) {
  static Draft of(SourceText old, List<Splice> splices) {
    StringBuilder text = new StringBuilder();
    int from = 0;
    for (Splice splice : splices) {
      text.append(old.text(), from, splice.start()).append(splice.text());
      from = splice.end();
    }
    text.append(old.text(), from, old.text().length());
    return new Draft(SourceText.of(text.toString()), splices);
  }

  /** The probes that answer a demand. */
  List<Probe> probes(Demand demand) {
    if (demand.statement().isPresent()) {
      int start = demand.statement().get().start();
      int moved = start + growthBefore(start + 1);
      return List.of(probe(demand, moved, moved + demand.statement().get().end() - start));
    }
    return splices.stream()
        .filter(splice -> !splice.text().isEmpty())
        .map(
            splice -> {
              int start = splice.start() + growthBefore(splice.start());
              return probe(demand, start, start + splice.text().length());
            })
        .toList();
  }

  private Probe probe(Demand demand, int start, int end) {
    return new Probe(
        demand.callee(),
        demand.argument(),
        demand.reach(),
        text.lineOf(start),
        text.lineOf(end - 1));
  }

  private int growthBefore(int offset) {
    int growth = 0;
    for (Splice splice : splices) {
      growth += splice.start() < offset ? splice.growth() : 0;
    }
    return growth;
  }
}
