package dev.zvlint.project;

import dev.zvlint.cache.Cache;
import dev.zvlint.cache.Catalogue;
import dev.zvlint.cache.Digest;
import dev.zvlint.engine.Engine;
import dev.zvlint.engine.Reanalysis;
import dev.zvlint.engine.summary.FunctionResult;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Verdict;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Unit;
import dev.zvlint.model.Model;
import dev.zvlint.replay.Replay;
import dev.zvlint.script.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** A project that has been read once, to be analysed and replayed. */
public final class Session {
  private final Request request;
  private final Progress progress;
  private final Model model;
  private final Program program;
  private final List<Lowered> files;
  private final List<Unit> foreign = new ArrayList<>();
  private final Optional<Catalogue> catalogue;
  private final int filesParsed;
  private final Reader reader;
  private Optional<Engine> lastEngine = Optional.empty();
  private final Set<String> covered = new HashSet<>();
  private List<Function> explored = List.of();
  private int functionsExplored;
  private int hazardsReplayed;

  /** Picks among the reported functions. */
  private interface Choice {
    Predicate<Function> given(Engine engine);
  }

  /** What a session could not take from the cache. */
  public record Work(int filesParsed, int functionsExplored, int hazardsReplayed) {}

  public Session(Request request, Progress progress) {
    this(request, new Shared(request, List.of(), progress));
  }

  Session(Request request, Shared shared) {
    this(request, shared, true, Map.of(), "");
  }

  /** A session that sets no file aside for being written for another major version. */
  static Session ofAnyDialect(Request request, Shared shared) {
    return new Session(request, shared, false, Map.of(), "");
  }

  /**
   * A session beside the first, with other flags or other files.
   *
   * @param unchanged the files that need not be lowered again
   * @param name keeps its results in the cache apart from those of other sessions
   */
  static Session variant(
      Request request, Shared shared, Map<String, Lowered> unchanged, String name) {
    return new Session(request, shared, false, unchanged, name);
  }

  private Session(
      Request request,
      Shared shared,
      boolean setsAside,
      Map<String, Lowered> unchanged,
      String name) {
    this.request = request;
    progress = shared.progress();
    Shared.Version version = shared.version(request);
    reader = version.reader();
    files = reader.read(request, unchanged);
    Set<String> aside = new HashSet<>();
    for (Lowered file : setsAside ? Dialect.foreign(files, request.php()) : List.<Lowered>of()) {
      aside.add(file.unit().path());
    }
    List<Unit> admitted = new ArrayList<>();
    for (Lowered file : files) {
      (aside.contains(file.unit().path()) ? foreign : admitted).add(file.unit());
    }
    filesParsed = reader.parsed();
    model = Workers.await(version.model());
    program = new Program(request.php(), admitted);
    Optional<Cache> cache = version.cache();
    catalogue =
        cache.isEmpty()
            ? Optional.empty()
            : Optional.of(new Catalogue(cache.get(), program, digest(request.models(), name)));
  }

  public Request request() {
    return request;
  }

  public Program program() {
    return program;
  }

  /** The files that are written for another major version, and so are not in the program. */
  List<Unit> foreign() {
    return foreign;
  }

  /** Every file that was read. */
  List<Unit> units() {
    List<Unit> units = new ArrayList<>(program.units());
    units.addAll(foreign);
    return units;
  }

  List<Lowered> files() {
    return files;
  }

  /** Whether a file is part of the program, by itself or by being included. */
  boolean covers(String path) {
    for (Unit unit : covered.isEmpty() ? program.units() : List.<Unit>of()) {
      covered.add(unit.path());
      covered.addAll(unit.includes());
    }
    return covered.contains(path);
  }

  /** The reported functions that the last analysis explored. */
  List<Function> explored() {
    return explored;
  }

  /** The sources that include any of the headers, directly or not. */
  public List<Path> includers(List<Path> headers) {
    Set<String> names = new HashSet<>();
    for (Path header : headers) {
      names.add(header.toString());
    }
    Set<Path> sources = new HashSet<>(request.sources());
    List<Path> includers = new ArrayList<>();
    for (Unit unit : units()) {
      Path source = Path.of(unit.path());
      if (!Collections.disjoint(names, unit.includes()) && sources.contains(source)) {
        includers.add(source);
      }
    }
    return includers;
  }

  /** Analyses some of the project's sources, and of the headers that the request named. */
  public Analysis analyse(List<Path> reported) {
    return analyse(reported, engine -> function -> true);
  }

  /** Analyses only those of their functions that a change in some functions can affect. */
  Analysis analyseAfter(List<Path> reported, Predicate<Function> changed) {
    return analyse(reported, engine -> affected(engine, changed)::contains);
  }

  /** Analyses the functions that are declared at a place. */
  Analysis analyseAt(Span place) {
    return analyse(List.of(Path.of(place.path())), engine -> each -> each.span().equals(place));
  }

  private Analysis analyse(List<Path> reported, Choice choice) {
    Tally tally = new Tally(reported);
    tally.admit(program.units());
    List<Function> functions = tally.reportedFunctions(program);
    Engine engine =
        new Engine(
            program,
            model,
            catalogue,
            (count, job) -> Workers.forEach(count, request.threads(), job));
    functions.removeIf(choice.given(engine).negate());
    explored = functions;
    lastEngine = Optional.of(engine);
    explore(engine, functions);
    List<Function> relying = new ArrayList<>();
    for (Function function : functions) {
      FunctionResult outcome = engine.outcome(function);
      tally.add(function, outcome);
      if (outcome.reliesOnCallers()) {
        relying.add(function);
      }
    }
    checkCallers(engine, functions, relying, tally);
    engine.save();
    functionsExplored += engine.explored();
    return tally.analysis(program);
  }

  /**
   * The changed functions, all that lead to them, and the handlers that may clean up after them.
   */
  private Set<Function> affected(Engine engine, Predicate<Function> changed) {
    List<Function> open = new ArrayList<>(program.functions());
    open.removeIf(changed.negate());
    Set<Function> affected = Collections.newSetFromMap(new IdentityHashMap<>());
    affected.addAll(open);
    for (int i = 0; i < open.size(); i++) {
      for (Function caller : engine.callers(open.get(i))) {
        if (affected.add(caller)) {
          open.add(caller);
        }
      }
    }
    for (Function function : open.isEmpty() ? open : program.functions()) {
      if (function.parameterCount() == 1 && engine.callers(function).isEmpty()) {
        affected.add(function);
      }
    }
    return affected;
  }

  /** Analyses edited functions against the last analysis. */
  Reanalysis reanalysis() {
    return lastEngine.orElseThrow().reanalysis();
  }

  /** Stores what has been analysed since, for the search for fixes. */
  void saveResults() {
    lastEngine.orElseThrow().save();
  }

  Optional<Catalogue> catalogue() {
    return catalogue;
  }

  Unit reread(Path file) {
    return reader.reread(file, request);
  }

  private void explore(Engine engine, List<Function> functions) {
    engine.plan(functions);
    Workers.run(
        request.threads(),
        () ->
            engine.work((done, total) -> progress.advanced(Progress.Phase.ANALYSING, done, total)));
  }

  /** Follows reported functions that rely on their callers out into other files. */
  private void checkCallers(
      Engine engine, List<Function> reported, List<Function> start, Tally tally) {
    Set<Function> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    seen.addAll(reported);
    List<Function> relying = start;
    while (!relying.isEmpty()) {
      List<Function> callers = new ArrayList<>();
      for (Function function : relying) {
        for (Function caller : engine.callers(function)) {
          if (seen.add(caller)) {
            callers.add(caller);
          }
        }
      }
      explore(engine, callers);
      relying = new ArrayList<>();
      for (Function caller : callers) {
        FunctionResult outcome = engine.outcome(caller);
        tally.addCaller(outcome);
        if (outcome.reliesOnCallers()) {
          relying.add(caller);
        }
      }
    }
  }

  /** Replays hazards of this session's analysis. The verdicts are in the same order. */
  public List<Verdict> verdicts(List<Hazard> hazards) {
    if (catalogue.isEmpty()) {
      hazardsReplayed += hazards.size();
      return new Replay(program, () -> model).verdicts(hazards, request.threads());
    }
    StoredVerdicts stored = new StoredVerdicts(program, model, catalogue.get());
    List<Verdict> verdicts = stored.verdicts(hazards, request.threads());
    hazardsReplayed += stored.replayed();
    return verdicts;
  }

  /** What a script can do to bring about each of some hazards, in the same order. */
  public List<Scenario> scenarios(List<Hazard> hazards) {
    Replay replay = new Replay(program, () -> model);
    Scenario[] scenarios = new Scenario[hazards.size()];
    Workers.forEach(
        scenarios.length, request.threads(), i -> scenarios[i] = replay.scenario(hazards.get(i)));
    return List.of(scenarios);
  }

  public Work work() {
    return new Work(filesParsed, functionsExplored, hazardsReplayed);
  }

  private static long digest(List<Request.ModelText> models, String name) {
    long digest = Digest.of(name);
    for (Request.ModelText model : models) {
      digest = Digest.mix(digest, model.text());
    }
    return digest;
  }
}
