package dev.zvlint.engine;

import dev.zvlint.cache.Catalogue;
import dev.zvlint.engine.CallGraph.Group;
import dev.zvlint.engine.Explorer.Limits;
import dev.zvlint.event.Hazard;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Program;
import dev.zvlint.model.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;

/** Analyses functions bottom-up, each with the summaries of those it calls. */
public final class Engine {
  /** Tried in turn. Steps are counted and not time, so that every machine gives one result. */
  private static final List<Limits> LIMITS =
      List.of(new Limits(3, 24, 150_000), new Limits(1, 4, 400_000));

  /** A recursive group is explored to this depth of recursion, and once more to report. */
  private static final int ROUNDS = 2;

  static final String INTERNAL_ERROR = "internal error: ";

  private final Environment environment;
  private final Optional<StoredResults> stored;
  private final AtomicInteger explored = new AtomicInteger();
  private final Map<Function, Summary> summaries =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private final Map<Function, Outcome> outcomes =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private final Deque<Group> ready = new ArrayDeque<>();
  private int unfinished;
  private int total;

  /** With a catalogue, results come from the cache where they can. */
  public Engine(Program program, Model model, Optional<Catalogue> catalogue) {
    environment = new Environment(program, model, ProjectFacts.of(program, model, catalogue));
    stored =
        catalogue.isEmpty()
            ? Optional.empty()
            : Optional.of(new StoredResults(environment, catalogue.get()));
  }

  /** Plans the analysis of some functions and all that they call. */
  public synchronized void plan(List<Function> roots) {
    for (Group group : CallGraph.groups(environment, roots)) {
      unfinished++;
      if (group.unfinishedCallees == 0) {
        ready.add(group);
      }
    }
    total = unfinished;
  }

  /** Works on the plan until it is done. Any number of threads may; the result is the same. */
  public void work(BiConsumer<Integer, Integer> progress) throws InterruptedException {
    for (Optional<Group> next = take(); next.isPresent(); next = take()) {
      try {
        settle(next.get());
      } finally {
        progress.accept(finish(next.get()), total);
      }
    }
  }

  /** What came of a planned function. */
  public Outcome outcome(Function function) {
    Outcome outcome = outcomes.get(function);
    if (outcome == null) {
      outcome = stored.isPresent() ? stored.get().outcome(function).orElse(null) : null;
    }
    if (outcome == null) {
      throw new IllegalArgumentException(function.name() + " was not planned");
    }
    List<Hazard> hazards = new ArrayList<>(outcome.hazards());
    hazards.addAll(environment.facts().forgottenFields(function));
    return new Outcome(hazards, outcome.unmodelled(), outcome.shortfall());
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
    for (Function member : group.members) {
      summaries.put(member, Summary.PENDING);
    }
    // A function returns for the first time one round after those it must call.
    int returning = -1;
    for (int round = 0; round < ROUNDS || countReturning(group) > returning; round++) {
      returning = countReturning(group);
      for (Function member : group.members) {
        analyse(member, group.members);
      }
    }
  }

  private int countReturning(Group group) {
    int returning = 0;
    for (Function member : group.members) {
      Summary summary = summaries.get(member);
      returning += summary == null || !summary.returns().isEmpty() ? 1 : 0;
    }
    return returning;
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

  private void analyse(Function function, List<Function> recursive) {
    Outcome outcome = new Outcome(List.of(), List.of(), Optional.of("it has too many paths"));
    Optional<Summary> summary = Optional.empty();
    for (int i = 0; i < LIMITS.size() && summary.isEmpty(); i++) {
      Machine m = new Machine(environment, function);
      Calls calls = new Calls(m, callee -> summaryOf(callee, recursive));
      try {
        summary = new Explorer(m, calls, Flow.of(function, calls::forks), LIMITS.get(i)).explore();
      } catch (RuntimeException | StackOverflowError fault) {
        if (Boolean.getBoolean("zvlint.debug")) {
          throw fault;
        }
        outcome = new Outcome(List.of(), List.of(), Optional.of(INTERNAL_ERROR + fault));
        break;
      }
      outcome =
          new Outcome(
              m.reports.all(),
              calls.unmodelled(),
              summary.isPresent() ? Optional.empty() : outcome.shortfall());
      if (m.isEntry() && summary.isPresent()) {
        summary = Optional.empty();
        break;
      }
    }
    outcomes.put(function, outcome);
    if (summary.isPresent()) {
      summaries.put(function, summary.get());
    } else {
      summaries.remove(function);
    }
  }
}
