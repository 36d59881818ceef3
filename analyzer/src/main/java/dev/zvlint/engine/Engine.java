package dev.zvlint.engine;

import dev.zvlint.cache.Catalogue;
import dev.zvlint.engine.explore.FunctionAnalysis;
import dev.zvlint.engine.facts.CallGraph;
import dev.zvlint.engine.facts.CallGraph.Group;
import dev.zvlint.engine.facts.Environment;
import dev.zvlint.engine.facts.ProjectFacts;
import dev.zvlint.engine.guesses.Beliefs;
import dev.zvlint.engine.lifecycle.ProjectChecks;
import dev.zvlint.engine.summary.FunctionResult;
import dev.zvlint.engine.summary.Summary;
import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Program;
import dev.zvlint.model.Model;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Analyses functions bottom-up, each with the summaries of those it calls. */
public final class Engine {
  private static final int SMALL_GROUP = 2;
  private static final int MOST_ROUNDS = 4;

  private final Environment environment;
  private final ClosedHelpers closedHelpers;
  private final Optional<StoredResults> stored;
  private final AtomicInteger explored = new AtomicInteger();
  private final Map<Function, Summary> summaries =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private final Map<Function, FunctionResult> outcomes =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private final Set<Function> settled =
      Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));
  private final Deque<Group> ready = new ArrayDeque<>();
  private final Optional<Catalogue> catalogue;
  private final ProjectFacts.Pool pool;
  private final AtomicBoolean projectChecksBegun = new AtomicBoolean();
  private final Object projectLock = new Object();
  private @Nullable Beliefs beliefs;
  private volatile @Nullable ProjectChecks projectChecks;
  private int unfinished;
  private int total;

  /** With a catalogue, results come from the cache where they can. */
  public Engine(
      Program program, Model model, Optional<Catalogue> catalogue, ProjectFacts.Pool pool) {
    environment = new Environment(program, model, ProjectFacts.of(program, model, catalogue, pool));
    this.catalogue = catalogue;
    this.pool = pool;
    closedHelpers = new ClosedHelpers(environment);
    stored =
        catalogue.isEmpty()
            ? Optional.empty()
            : Optional.of(new StoredResults(environment, closedHelpers, catalogue.get()));
  }

  /** Plans the analysis of some functions and all that they call. */
  public synchronized void plan(List<Function> roots) {
    for (Group group : CallGraph.groups(environment, closedHelpers.withCallers(roots))) {
      unfinished++;
      if (group.unfinishedCallees == 0) {
        ready.add(group);
      }
    }
    total = unfinished;
  }

  /** Works on the plan until it is done. Any number of threads may; the result is the same. */
  public void work(BiConsumer<Integer, Integer> progress) throws InterruptedException {
    if (!projectChecksBegun.getAndSet(true)) {
      // They need no summary, so one thread runs them while the others explore.
      projectChecks();
    }
    for (Optional<Group> next = take(); next.isPresent(); next = take()) {
      try {
        settle(next.get());
      } finally {
        progress.accept(finish(next.get()), total);
      }
    }
    if (projectChecks == null) {
      // Another thread is still at them, as when most results come from the cache.
      beliefs();
    }
  }

  /** What came of a planned function. */
  public FunctionResult outcome(Function function) {
    FunctionResult own = ownOutcome(function);
    List<Hazard> hazards =
        projectChecks().unexplained(closedHelpers.judge(function, own, this::ownOutcome));
    hazards.addAll(projectChecks().in(function));
    for (int i = 0; i < hazards.size(); i++) {
      hazards.set(i, beliefs().test(hazards.get(i)));
    }
    return new FunctionResult(
        hazards,
        own.unmodelled(),
        own.shortfall(),
        own.reliesOnCallers(),
        own.reached(),
        own.closed());
  }

  ProjectChecks projectChecks() {
    synchronized (projectLock) {
      ProjectChecks known = projectChecks;
      if (known == null) {
        known = ProjectChecks.of(environment, catalogue, pool);
        projectChecks = known;
      }
      return known;
    }
  }

  /** Made at first use: a project without hazards has no need of them. */
  private synchronized Beliefs beliefs() {
    Beliefs known = beliefs;
    if (known == null) {
      known = new Beliefs(environment);
      beliefs = known;
    }
    return known;
  }

  private FunctionResult ownOutcome(Function function) {
    FunctionResult outcome = outcomes.get(function);
    if (outcome == null) {
      outcome = stored.isPresent() ? stored.get().outcome(function).orElse(null) : null;
    }
    if (outcome == null) {
      throw new IllegalArgumentException(function.name() + " was not planned");
    }
    return outcome;
  }

  /** The functions that call one by its name. */
  public List<Function> callers(Function function) {
    return environment.facts().callers(function);
  }

  /** Analyses edited copies of functions, with this engine's results for all the others. */
  public Reanalysis reanalysis() {
    return new Reanalysis(this, environment);
  }

  /** A function's hazards before any is held back; it is analysed now if it was not planned. */
  List<Hazard> ownHazards(Function function) throws InterruptedException {
    synchronized (closedHelpers) {
      if (!outcomes.containsKey(function) && !settled.contains(function)) {
        plan(List.of(function));
        work((done, all) -> {});
      }
    }
    return ownOutcome(function).hazards();
  }

  Optional<Summary> summary(Function function) {
    return summaryOf(function, List.of());
  }

  long key(Function function) {
    return stored.orElseThrow().keyOf(function);
  }

  boolean isClosed(Function function) {
    return ownOutcome(function).closed();
  }

  /** Puts the new results in the cache. */
  public void save() {
    stored.ifPresent(StoredResults::save);
  }

  /** How many functions were not in the cache. */
  public int explored() {
    return explored.get();
  }

  private synchronized Optional<Group> take() throws InterruptedException {
    while (ready.isEmpty() && unfinished > 0) {
      wait();
    }
    return Optional.ofNullable(ready.poll());
  }

  private synchronized int finish(Group group) {
    for (Group caller : group.callers) {
      if (--caller.unfinishedCallees == 0) {
        ready.addFirst(caller);
      }
    }
    unfinished--;
    notifyAll();
    return total - unfinished;
  }

  private void settle(Group group) {
    if (!settled.add(group.members.get(0))) {
      return;
    }
    if (stored.isEmpty()) {
      analyse(group);
      return;
    }
    long key = stored.get().key(group);
    if (!stored.get().restore(group, key)) {
      analyse(group);
      stored.get().keep(group, key, summaries, outcomes);
    }
  }

  private void analyse(Group group) {
    explored.addAndGet(group.members.size());
    if (!group.recursive) {
      analyse(group.members.get(0), List.of());
      return;
    }
    // A few functions start from "never returns" and grow. That would take a large group too many
    // rounds, so there a call that comes back round is at first unknown.
    boolean small = group.members.size() <= SMALL_GROUP;
    List<Function> members =
        small ? group.members : CallGraph.calleesFirst(environment, group.members);
    for (Function member : small ? members : List.<Function>of()) {
      summaries.put(member, Summary.PENDING);
    }
    int before = -1;
    for (int round = 1; round <= (small ? MOST_ROUNDS : 2); round++) {
      int reached = 0;
      for (Function member : members) {
        reached += analyse(member, members);
      }
      if (reached <= before) {
        break;
      }
      before = reached;
    }
  }

  private Optional<Summary> summaryOf(Function callee, List<Function> recursive) {
    Optional<Summary> summary = Optional.ofNullable(summaries.get(callee));
    if (summary.isEmpty() && stored.isPresent()) {
      summary = stored.get().summary(callee);
      summary.ifPresent(decoded -> summaries.put(callee, decoded));
    }
    for (Function member : recursive) {
      if (member.name().equals(callee.name())) {
        return summary.map(Summary::forRecursion);
      }
    }
    return summary;
  }

  /** Returns how much of the function some path reached. */
  private int analyse(Function function, List<Function> recursive) {
    boolean closed =
        recursive.isEmpty()
            && closedHelpers.contains(function)
            && !ClosedHelpers.hasContract(function);
    FunctionAnalysis.Result result =
        new FunctionAnalysis(environment, function, callee -> summaryOf(callee, recursive), closed)
            .run(!recursive.isEmpty());
    outcomes.put(function, result.outcome());
    if (result.summary().isPresent()) {
      summaries.put(function, result.summary().get());
    } else {
      summaries.remove(function);
    }
    return result.extent();
  }
}
