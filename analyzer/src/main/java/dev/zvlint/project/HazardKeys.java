package dev.zvlint.project;

import dev.zvlint.cache.Catalogue;
import dev.zvlint.cache.Digest;
import dev.zvlint.cache.Encoder;
import dev.zvlint.cache.HazardCodec;
import dev.zvlint.cache.RelativeSpans;
import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Span;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Digests hazards in a way that outlasts the moving of whole functions. */
final class HazardKeys {
  private final Catalogue catalogue;
  private final Map<String, TreeMap<Integer, Function>> byLine = new HashMap<>();

  HazardKeys(Program program, Catalogue catalogue) {
    this.catalogue = catalogue;
    for (Function function : program.functions()) {
      byLine
          .computeIfAbsent(function.span().path(), path -> new TreeMap<>())
          .put(function.span().line(), function);
    }
  }

  /** Each hazard's number among those of its function. */
  static int[] numbers(List<Hazard> hazards) {
    IdentityHashMap<Function, Integer> counts = new IdentityHashMap<>();
    int[] numbers = new int[hazards.size()];
    for (int i = 0; i < numbers.length; i++) {
      Function function = hazards.get(i).witness().function();
      numbers[i] = counts.getOrDefault(function, 0);
      counts.put(function, numbers[i] + 1);
    }
    return numbers;
  }

  long of(Hazard hazard) {
    Encoder described = catalogue.encoder();
    HazardCodec.write(described, hazard, this::writeNearFunction);
    return Digest.mix(catalogue.digest(hazard.witness().function()), described.digest());
  }

  private void writeNearFunction(Encoder out, Span span) {
    TreeMap<Integer, Function> file = byLine.get(span.path());
    Map.Entry<Integer, Function> above = file == null ? null : file.floorEntry(span.line());
    out.number(above == null ? 0 : catalogue.id(above.getValue()));
    (above == null ? new RelativeSpans("", 0) : RelativeSpans.to(above.getValue()))
        .write(out, span);
  }
}
