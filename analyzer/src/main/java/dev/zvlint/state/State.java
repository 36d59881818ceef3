package dev.zvlint.state;

import dev.zvlint.event.Step;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Type;
import dev.zvlint.state.marks.Doubt;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.premises.Premise;
import dev.zvlint.state.premises.Premises;
import dev.zvlint.state.premises.Source;
import java.util.Arrays;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The abstract heap on one path: numbered {@link Node}s, and the variables that lead to them. */
public final class State {
  public static final int NONE = -1;

  /** The node whose children are the globals. */
  public static final int GLOBALS = 0;

  private static final int[] EMPTY = {};

  private Object token = new Object();
  private @Nullable Node[] nodes;
  private int size;
  private int firstFree;

  /** A variable's slot and its cell, in turn. Replaced whole on change, so copies can share it. */
  int[] bindings = EMPTY;

  int[] parameters = EMPTY;
  int result = NONE;

  private Site site;
  private @Nullable Trail trail;
  private Premises premises = Premises.EMPTY;
  private @Nullable Site mergedAt;
  private @Nullable ScriptRun scriptRun;
  private int clock;
  private int argumentPosition;
  private boolean argumentsOptional;

  public State(Site site) {
    this.site = site;
    Node globals = new Node(token);
    globals.marks = Location.INPUT;
    globals.path = Path.GLOBALS;
    nodes = new Node[16];
    nodes[GLOBALS] = globals;
    size = 1;
  }

  private State(State from) {
    // Arrays.copyOf would go through reflection, which the quick compiler does not remove.
    nodes = new Node[from.size + 8];
    System.arraycopy(from.nodes, 0, nodes, 0, from.size);
    size = from.size;
    firstFree = from.firstFree;
    bindings = from.bindings;
    parameters = from.parameters;
    result = from.result;
    site = from.site;
    trail = from.trail;
    premises = from.premises;
    mergedAt = from.mergedAt;
    scriptRun = from.scriptRun;
    clock = from.clock;
    argumentPosition = from.argumentPosition;
    argumentsOptional = from.argumentsOptional;
  }

  public State copy() {
    token = new Object();
    return new State(this);
  }

  /** One more than the highest node number. */
  public int size() {
    return size;
  }

  public boolean exists(int id) {
    return id >= 0 && id < size && nodes[id] != null;
  }

  public Node node(int id) {
    Node node = nodes[id];
    if (node == null) {
      throw collected(id);
    }
    return node;
  }

  /** Apart from {@link #node}, which must stay small enough to be inlined. */
  private static IllegalStateException collected(int id) {
    return new IllegalStateException("node " + id + " was collected");
  }

  @SuppressWarnings("ReferenceEquality") // A token has nothing but its identity.
  Node edit(int id) {
    Node node = node(id);
    if (token != node.owner) {
      node = node.copyFor(token);
      nodes[id] = node;
    }
    return node;
  }

  /** Adds an untracked value about which nothing is known. */
  public int add() {
    while (firstFree < size && nodes[firstFree] != null) {
      firstFree++;
    }
    if (firstFree == size && size++ == nodes.length) {
      nodes = Arrays.copyOf(nodes, size * 2);
    }
    nodes[firstFree] = new Node(token);
    return firstFree++;
  }

  public int add(int kinds, Range range, long marks) {
    int id = add();
    Node node = node(id);
    node.kinds = kinds;
    node.range = range;
    node.marks = marks;
    return id;
  }

  void remove(int id) {
    nodes[id] = null;
    while (nodes[size - 1] == null) {
      size--;
    }
    firstFree = Math.min(Math.min(firstFree, id), size);
  }

  public void mark(int id, long marks) {
    if ((node(id).marks & marks) != marks) {
      edit(id).marks |= marks;
    }
  }

  public void unmark(int id, long marks) {
    if (node(id).has(marks)) {
      edit(id).marks &= ~marks;
    }
  }

  public void setKinds(int id, int kinds) {
    if (node(id).kinds != kinds) {
      edit(id).kinds = kinds;
    }
  }

  public void setRange(int id, Range range) {
    if (!node(id).range.equals(range)) {
      edit(id).range = range;
    }
  }

  public void setBooks(int id, Books books) {
    edit(id).books = books;
  }

  /** Changes a value's counts. One that is too much held to be counted has escaped. */
  public void recount(int id, int owned, int kept) {
    Books books = node(id).books;
    setBooks(id, node(id).has(Doubt.LENT) ? books.untracked() : books.changed(owned, kept));
    if (!node(id).books.isTracked()) {
      mark(id, Doubt.ESCAPED | Doubt.RECOUNTED);
    }
  }

  public void setType(int id, Type type) {
    edit(id).type = type;
  }

  public void setLabel(int id, String label) {
    edit(id).label = label;
  }

  public void setSource(int id, @Nullable Source source) {
    edit(id).source = source;
  }

  public void setLink(int id, int link) {
    edit(id).link = link;
  }

  public void setKeeper(int id, int keeper) {
    edit(id).keeper = keeper;
  }

  public void setContent(int cell, int value) {
    edit(cell).content = value;
  }

  /** Counts a cell's content as what it has always held. */
  public void settle(int cell) {
    edit(cell).entry = node(cell).content;
  }

  /** Adds a step at the current site to a value's history, with its counts as they now stand. */
  public void record(
      int id, Step.Action action, String subject, String holder, @Nullable History inner) {
    Books books = node(id).books;
    Step step =
        new Step(action, site, subject, holder, books.owned(), books.kept(), books.outside(), 0);
    setBooks(id, books.with(new History(step, clock++, inner, books.history())));
  }

  /** The cell of a variable, or NONE while it has none. */
  public int variable(int slot) {
    for (int i = 0; i < bindings.length; i += 2) {
      if (bindings[i] == slot) {
        return bindings[i + 1];
      }
    }
    return NONE;
  }

  /** Looks first at the position where a related state has the variable. */
  int variable(int slot, int likely) {
    return likely < bindings.length && bindings[likely] == slot
        ? bindings[likely + 1]
        : variable(slot);
  }

  /** Gives a variable a new cell. */
  public int declare(int slot, String name, Type type, long marks) {
    int cell = add();
    Node node = node(cell);
    node.range = Range.POSITIVE;
    node.marks = Location.STACK | marks;
    node.name = name;
    node.type = Memory.cellType(type);
    bind(slot, cell);
    return cell;
  }

  public void bind(int slot, int cell) {
    int at = 0;
    while (at < bindings.length && bindings[at] != slot) {
      at += 2;
    }
    bindings = Arrays.copyOf(bindings, Math.max(bindings.length, at + 2));
    bindings[at] = slot;
    bindings[at + 1] = cell;
  }

  /** Keeps a parameter's entry value in view until the function ends. */
  public void anchor(int value) {
    parameters = Arrays.copyOf(parameters, parameters.length + 1);
    parameters[parameters.length - 1] = value;
  }

  public int parameterCount() {
    return parameters.length;
  }

  public int parameter(int index) {
    return parameters[index];
  }

  public int result() {
    return result;
  }

  public void setResult(int value) {
    result = value;
  }

  public Site site() {
    return site;
  }

  public void moveTo(Site next) {
    site = next;
  }

  public @Nullable Trail trail() {
    return trail;
  }

  public Premises premises() {
    return premises;
  }

  public void setPremises(Premises changed) {
    premises = changed;
  }

  /** Takes a turn on trust at the current site. */
  public void presume(Premise.Turn turn, Source source) {
    premises = premises.with(new Premise(turn, source, site, clock, false));
  }

  /** Where the path was first merged with loss, after which it may be one that cannot be taken. */
  public Optional<Site> mergedAt() {
    return Optional.ofNullable(mergedAt);
  }

  void noteMerge(Site where) {
    mergedAt = mergedAt == null ? where : mergedAt;
  }

  /** The call that made the path's stale values so. */
  public Optional<ScriptRun> scriptRun() {
    return Optional.ofNullable(scriptRun);
  }

  public void setScriptRun(ScriptRun run) {
    scriptRun = run;
  }

  public int clock() {
    return clock;
  }

  /** Drops what {@link StateCodec} does not store, so that a fresh summary is like a stored one. */
  public void forgetPath() {
    bindings = EMPTY;
    trail = null;
    mergedAt = null;
    scriptRun = null;
    clock = 0;
    startArguments(0);
  }

  public void turn(int block, boolean taken) {
    trail = new Trail(block, taken, site, clock++, trail);
  }

  /** Starts on a script's arguments; the first {@code skipped} to be parsed are not among them. */
  public void startArguments(int skipped) {
    argumentPosition = -skipped;
    argumentsOptional = false;
  }

  public int nextArgument() {
    return argumentPosition++;
  }

  public void startOptionalArguments() {
    argumentsOptional = true;
  }

  public boolean argumentsOptional() {
    return argumentsOptional;
  }
}
