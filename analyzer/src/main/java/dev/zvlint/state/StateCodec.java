package dev.zvlint.state;

import dev.zvlint.cache.Decoder;
import dev.zvlint.cache.Digest;
import dev.zvlint.cache.Encoder;
import dev.zvlint.cache.HazardCodec;
import dev.zvlint.cache.Spans;
import dev.zvlint.cache.TypeCodec;
import dev.zvlint.event.Step;
import dev.zvlint.state.premises.Premise;
import dev.zvlint.state.premises.Premises;
import dev.zvlint.state.premises.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Stores the exit states of one summary, as far as a caller can tell them apart: without variables,
 * turns, clocks or gaps between node numbers. An edit that leaves those bytes alone concerns no
 * caller. An instance either writes or reads.
 */
public final class StateCodec {
  private static final Premise.Turn[] TURNS = Premise.Turn.values();
  private static final Source.Kind[] SOURCES = Source.Kind.values();
  private static final Path.Hop[] HOPS = Path.Hop.values();
  private static final Books.Status[] STATUSES = Books.Status.values();
  private static final Step.Outside[] OUTSIDES = Step.Outside.values();

  /** In place of the number of a path or history: its definition follows. */
  private static final int DEFINITION = -2;

  private final Spans spans;

  /** By identity, which tells two elements of one table apart. */
  private final IdentityHashMap<Path, Integer> pathNumbers = new IdentityHashMap<>();

  private final List<Path> paths = new ArrayList<>();
  private final List<IdentityHashMap<History, Integer>> historiesByDepth = new ArrayList<>();
  private final Map<Long, Integer> historiesByContent = new HashMap<>();
  private final List<History> histories = new ArrayList<>();

  public StateCodec(Spans spans) {
    this.spans = spans;
    pathNumbers.put(Path.GLOBALS, 0);
    paths.add(Path.GLOBALS);
  }

  public void write(Encoder out, State state) {
    spans.writeSite(out, state.site());
    // Shifted by one, so that NONE has a place.
    int[] numbers = new int[state.size() + 1];
    int count = 0;
    numbers[0] = State.NONE;
    for (int id = 0; id < state.size(); id++) {
      numbers[id + 1] = state.exists(id) ? count++ : State.NONE;
    }
    out.number(count);
    for (int id = 0; id < state.size(); id++) {
      if (state.exists(id)) {
        write(out, state.node(id), numbers);
      }
    }
    writeIds(out, numbers, state.parameters);
    writeId(out, numbers, state.result);
    write(out, state.premises());
  }

  public State read(Decoder in) {
    State state = new State(spans.readSite(in));
    for (int count = in.integer(), id = 0; id < count; id++) {
      read(in, state.edit(id == State.GLOBALS ? id : state.add()));
    }
    state.parameters = readIds(in);
    state.result = in.integer();
    state.setPremises(readPremises(in));
    return state;
  }

  private void write(Encoder out, Node node, int[] numbers) {
    out.number(node.marks);
    out.number(node.kinds);
    node.range.write(out);
    out.choice(node.books.status());
    out.number(node.books.owned());
    out.number(node.books.kept());
    out.choice(node.books.outside());
    out.number(define(out, node.books.history(), 1));
    TypeCodec.write(out, node.type);
    write(out, node.path);
    Source source = node.source;
    out.flag(source != null);
    if (source != null) {
      write(out, source);
    }
    out.number(node.depth);
    out.text(node.name);
    out.text(node.label);
    writeId(out, numbers, node.content);
    writeId(out, numbers, node.entry);
    writeId(out, numbers, node.parent);
    writeId(out, numbers, node.link);
    writeId(out, numbers, node.keeper);
    writeIds(out, numbers, node.children);
  }

  private void read(Decoder in, Node node) {
    node.marks = in.number();
    node.kinds = in.integer();
    node.range = Range.read(in);
    node.books =
        new Books(
            in.choice(STATUSES), in.integer(), in.integer(), in.choice(OUTSIDES), readHistory(in));
    node.type = TypeCodec.read(in);
    node.path = readOptionalPath(in);
    node.source = in.flag() ? readSource(in) : null;
    node.depth = in.integer();
    node.name = in.text();
    node.label = in.text();
    node.content = in.integer();
    node.entry = in.integer();
    node.parent = in.integer();
    node.link = in.integer();
    node.keeper = in.integer();
    node.children = readIds(in);
  }

  public void write(Encoder out, @Nullable Path path) {
    Integer known = path == null ? null : pathNumbers.get(path);
    if (path == null || known != null) {
      out.number(known == null ? State.NONE : known);
      return;
    }
    out.number(DEFINITION);
    write(out, path.from());
    out.choice(path.hop());
    out.text(path.name());
    TypeCodec.write(out, path.type());
    out.number(path.marks());
    pathNumbers.put(path, pathNumbers.size());
  }

  public void write(Encoder out, Premises premises) {
    out.number(premises.list().size());
    for (Premise premise : premises.list()) {
      out.choice(premise.turn());
      write(out, premise.source());
      spans.writeSite(out, premise.site());
    }
  }

  public Premises readPremises(Decoder in) {
    Premises premises = Premises.EMPTY;
    for (int left = in.integer(); left > 0; left--) {
      premises =
          premises.with(
              new Premise(in.choice(TURNS), readSource(in), spans.readSite(in), 0, false));
    }
    return premises;
  }

  private static void write(Encoder out, Source source) {
    out.choice(source.kind());
    out.text(source.name());
  }

  private static Source readSource(Decoder in) {
    return new Source(in.choice(SOURCES), in.text());
  }

  public Path readPath(Decoder in) {
    Path path = readOptionalPath(in);
    if (path == null) {
      throw new IllegalStateException("a stored path is missing");
    }
    return path;
  }

  private @Nullable Path readOptionalPath(Decoder in) {
    int number = in.integer();
    if (number != DEFINITION) {
      return number == State.NONE ? null : paths.get(number);
    }
    Path path =
        new Path(readOptionalPath(in), in.choice(HOPS), in.text(), TypeCodec.read(in), in.number());
    paths.add(path);
    return path;
  }

  /** Defines the steps not yet written, down to the deepest that is shown; returns the newest. */
  private int define(Encoder out, @Nullable History newest, int depth) {
    if (newest == null || depth > History.DEEPEST) {
      return State.NONE;
    }
    while (historiesByDepth.size() <= depth) {
      historiesByDepth.add(new IdentityHashMap<>());
    }
    IdentityHashMap<History, Integer> defined = historiesByDepth.get(depth);
    Deque<History> missing = new ArrayDeque<>();
    int number = State.NONE;
    for (History history = newest; history != null; history = history.earlier()) {
      Integer known = defined.get(history);
      if (known != null) {
        number = known;
        break;
      }
      missing.push(history);
    }
    for (History history : missing) {
      number = define(out, history.step(), define(out, history.inner(), depth + 1), number);
      defined.put(history, number);
    }
    return number;
  }

  /** Equal histories share a number, so the bytes do not depend on which objects were shared. */
  private int define(Encoder out, Step step, int inner, int earlier) {
    Encoder content = out.part();
    HazardCodec.write(content, step, spans);
    long digest = Digest.mix(Digest.mix(content.digest(), inner), earlier);
    Integer known = historiesByContent.putIfAbsent(digest, historiesByContent.size());
    if (known != null) {
      return known;
    }
    out.number(DEFINITION);
    HazardCodec.write(out, step, spans);
    out.number(inner);
    out.number(earlier);
    return historiesByContent.size() - 1;
  }

  private @Nullable History readHistory(Decoder in) {
    int number = in.integer();
    for (; number == DEFINITION; number = in.integer()) {
      Step step = HazardCodec.readStep(in, spans);
      histories.add(new History(step, 0, history(in.integer()), history(in.integer())));
    }
    return history(number);
  }

  private @Nullable History history(int number) {
    return number == State.NONE ? null : histories.get(number);
  }

  private static void writeId(Encoder out, int[] numbers, int id) {
    out.number(id + 1 < numbers.length ? numbers[id + 1] : State.NONE);
  }

  private static void writeIds(Encoder out, int[] numbers, int[] ids) {
    out.number(ids.length);
    for (int id : ids) {
      writeId(out, numbers, id);
    }
  }

  private static int[] readIds(Decoder in) {
    int[] ids = new int[in.integer()];
    for (int i = 0; i < ids.length; i++) {
      ids[i] = in.integer();
    }
    return ids;
  }
}
