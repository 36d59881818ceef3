package dev.zvlint.engine;

import dev.zvlint.cache.Catalogue;
import dev.zvlint.cache.Decoder;
import dev.zvlint.cache.Digest;
import dev.zvlint.cache.Encoder;
import dev.zvlint.cache.Landmarks;
import dev.zvlint.cache.Shelf;
import dev.zvlint.cache.Slice;
import dev.zvlint.cache.Spans;
import dev.zvlint.cache.TypeCodec;
import dev.zvlint.engine.explore.FunctionAnalysis;
import dev.zvlint.engine.facts.CallGraph.Group;
import dev.zvlint.engine.facts.Environment;
import dev.zvlint.engine.summary.FunctionResult;
import dev.zvlint.engine.summary.Summary;
import dev.zvlint.engine.summary.SummaryCodec;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Local;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The summaries and outcomes of earlier runs. A group's are valid while its code, the facts about
 * it and its callees' summaries are the same. Thread-safe.
 */
final class StoredResults {
  private final Environment environment;
  private final ClosedHelpers closedHelpers;
  private final Catalogue catalogue;
  private final Shelf shelf;
  private final Landmarks landmarks;
  private final long facts;
  private final Map<Function, Stored> restored =
      Collections.synchronizedMap(new IdentityHashMap<>());

  /** What callers can see of each finished function. */
  private final Map<Function, Long> faces = Collections.synchronizedMap(new IdentityHashMap<>());

  private final Map<Function, Long> keys = Collections.synchronizedMap(new IdentityHashMap<>());

  private record Stored(Optional<Slice> summary, Slice outcome, Spans spans) {}

  StoredResults(Environment environment, ClosedHelpers closedHelpers, Catalogue catalogue) {
    this.environment = environment;
    this.closedHelpers = closedHelpers;
    this.catalogue = catalogue;
    shelf = catalogue.shelf("results");
    landmarks = new Landmarks(catalogue);
    facts = environment.facts().digest();
  }

  /** The key of a group whose callees are finished. */
  long key(Group group) {
    long key = facts;
    for (Function member : group.members) {
      key = Digest.mix(key, catalogue.digest(member));
      key = Digest.mix(key, environment.facts().digest(member));
      key = Digest.mix(key, closedHelpers.contains(member));
      long callees = 0;
      for (Function callee : environment.callees(member)) {
        callees += Digest.mix(catalogue.id(callee), faces.getOrDefault(callee, 0L));
      }
      for (Function callback : environment.callbacks(member)) {
        callees += catalogue.digest(callback);
      }
      key = Digest.mix(key, callees);
    }
    for (Function member : group.members) {
      keys.put(member, key);
    }
    return key;
  }

  /** The key that a finished function's group had. */
  long keyOf(Function function) {
    Long key = keys.get(function);
    if (key == null) {
      throw new IllegalArgumentException(function.name() + " was not planned");
    }
    return key;
  }

  /** Finishes a group from the cache, if it can. Nothing more is decoded until it is asked for. */
  boolean restore(Group group, long key) {
    Optional<Slice> found = shelf.get(group.members.get(0), 0, key);
    if (found.isEmpty()) {
      return false;
    }
    Decoder in = found.get().open();
    Landmarks.Table table = landmarks.table(group.members);
    for (Function member : group.members) {
      faces.put(member, in.number());
      Optional<Slice> summary = in.flag() ? Optional.of(in.embedded()) : Optional.empty();
      restored.put(member, new Stored(summary, in.embedded(), table));
    }
    table.readTable(in);
    return true;
  }

  Optional<Summary> summary(Function function) {
    Stored stored = restored.get(function);
    if (stored == null || stored.summary().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(SummaryCodec.read(stored.summary().get().open(), stored.spans()));
  }

  Optional<FunctionResult> outcome(Function function) {
    Stored stored = restored.get(function);
    return stored == null
        ? Optional.empty()
        : Optional.of(SummaryCodec.readOutcome(stored.outcome().open(), function, stored.spans()));
  }

  /** Takes in a group that has just been analysed. */
  void keep(
      Group group,
      long key,
      Map<Function, Summary> summaries,
      Map<Function, FunctionResult> outcomes) {
    Encoder out = catalogue.encoder();
    Landmarks.Table table = landmarks.table(group.members);
    // Summaries first, so that the names of their positions do not depend on the hazards.
    List<Encoder> encoded = new ArrayList<>();
    for (Function member : group.members) {
      Encoder part = out.part();
      Summary summary = summaries.get(member);
      if (summary != null) {
        SummaryCodec.write(part, summary, table);
      }
      encoded.add(part);
    }
    boolean lasting = true;
    for (int i = 0; i < encoded.size(); i++) {
      Function member = group.members.get(i);
      long face = Digest.mix(signature(member), encoded.get(i).digest());
      faces.put(member, face);
      out.number(face);
      if (out.flag(summaries.containsKey(member))) {
        out.embed(encoded.get(i).slice());
      }
      FunctionResult outcome = outcomes.get(member);
      if (outcome == null) {
        throw new IllegalArgumentException(member.name() + " was not analysed");
      }
      Encoder part = out.part();
      SummaryCodec.write(part, outcome, table);
      out.embed(part.slice());
      lasting &= !outcome.shortfall().orElse("").startsWith(FunctionAnalysis.INTERNAL_ERROR);
    }
    table.writeTable(out);
    if (lasting) {
      shelf.put(group.members.get(0), 0, key, out);
    }
  }

  void save() {
    shelf.save();
  }

  private long signature(Function function) {
    Encoder out = catalogue.encoder();
    for (Local parameter : function.parameters()) {
      out.text(parameter.name());
      TypeCodec.write(out, parameter.type());
      out.choice(parameter.contract());
    }
    TypeCodec.write(out, function.resultType());
    out.choice(function.resultContract());
    out.choice(function.role());
    return out.digest();
  }
}
