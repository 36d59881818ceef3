package dev.zvlint.project;

import dev.zvlint.cache.Catalogue;
import dev.zvlint.cache.Decoder;
import dev.zvlint.cache.Digest;
import dev.zvlint.cache.Encoder;
import dev.zvlint.cache.Shelf;
import dev.zvlint.cache.Slice;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Verdict;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Program;
import dev.zvlint.model.Model;
import dev.zvlint.replay.Replay;
import dev.zvlint.replay.goal.ProjectIndex;
import dev.zvlint.replay.goal.ProjectIndex.Question;
import dev.zvlint.replay.goal.StructField;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Replays hazards through the cache. A verdict stands while the hazard, and every function that its
 * replay looked up or searched for, are the same. Thread-safe.
 */
final class StoredVerdicts {
  private final Program program;
  private final Model model;
  private final Catalogue catalogue;
  private final Shelf shelf;
  private final ProjectIndex index;
  private final AtomicInteger replayed = new AtomicInteger();
  private final HazardKeys keys;

  /** What replay may run unasked, such as the module's start-up. */
  private final List<Function> hooks = new ArrayList<>();

  /** What one replay read of the project: names by their caller's id, and searches. */
  private static final class Reads {
    final Map<Long, Set<String>> lookups = new TreeMap<>();
    final Set<Question> questions = new LinkedHashSet<>();
  }

  StoredVerdicts(Program program, Model model, Catalogue catalogue) {
    this.program = program;
    this.model = model;
    this.catalogue = catalogue;
    shelf = catalogue.shelf("verdicts");
    index = new ProjectIndex(program);
    keys = new HazardKeys(program, catalogue);
    for (Function function : program.functions()) {
      if (function.role() != Function.Role.HELPER
          && function.role() != Function.Role.SCRIPT_ENTRY) {
        hooks.add(function);
      }
    }
  }

  List<Verdict> verdicts(List<Hazard> hazards, int threads) {
    int[] numbers = HazardKeys.numbers(hazards);
    Verdict[] verdicts = new Verdict[hazards.size()];
    Workers.forEach(
        verdicts.length, threads, i -> verdicts[i] = verdict(hazards.get(i), numbers[i]));
    shelf.save();
    return List.of(verdicts);
  }

  /** How many verdicts were not in the cache. */
  int replayed() {
    return replayed.get();
  }

  private Verdict verdict(Hazard hazard, int number) {
    Function function = hazard.witness().function();
    long key = keys.of(hazard);
    Optional<Slice> stored = shelf.get(function, number, key);
    Optional<Verdict> known =
        stored.isPresent() ? read(stored.get().open(), function) : Optional.empty();
    if (known.isPresent()) {
      return known.get();
    }
    replayed.incrementAndGet();
    Reads reads = new Reads();
    Program watched =
        program.watched(
            (caller, name) ->
                reads
                    .lookups
                    .computeIfAbsent(catalogue.id(caller), id -> new TreeSet<>())
                    .add(name));
    Verdict verdict = new Replay(watched, () -> model, index, reads.questions::add).verdict(hazard);
    if (!text(verdict).startsWith("internal error")) {
      shelf.put(function, number, key, write(verdict, function, reads));
    }
    return verdict;
  }

  private Encoder write(Verdict verdict, Function function, Reads reads) {
    Encoder out = catalogue.encoder();
    out.flag(verdict instanceof Verdict.Confirmed);
    out.text(text(verdict));
    out.number(reads.questions.size());
    for (Question question : reads.questions) {
      write(out, question);
    }
    out.number(reads.lookups.size());
    for (Map.Entry<Long, Set<String>> caller : reads.lookups.entrySet()) {
      out.number(caller.getKey());
      out.texts(caller.getValue());
    }
    out.number(digest(verdict, function, reads));
    return out;
  }

  private Optional<Verdict> read(Decoder in, Function function) {
    Verdict verdict =
        in.flag() ? new Verdict.Confirmed(in.text()) : new Verdict.Unconfirmed(in.text());
    Reads reads = new Reads();
    for (int left = in.integer(); left > 0; left--) {
      reads.questions.add(readQuestion(in));
    }
    for (int left = in.integer(); left > 0; left--) {
      Set<String> names = new TreeSet<>();
      reads.lookups.put(in.number(), names);
      in.texts(names);
    }
    return in.number() == digest(verdict, function, reads)
        ? Optional.of(verdict)
        : Optional.empty();
  }

  private static void write(Encoder out, Question question) {
    if (question instanceof Question.FreeHandlersOf handlers) {
      out.number(1);
      out.text(handlers.struct());
    } else if (question instanceof Question.WritersOf writers) {
      out.number(2);
      out.text(writers.field().struct());
      out.text(writers.field().name());
      out.text(writers.user());
    } else if (question instanceof Question.ClassesOf classes) {
      out.number(3);
      out.text(classes.struct());
    } else if (question instanceof Question.UsersOf users) {
      out.number(4);
      out.text(users.field().struct());
      out.text(users.field().name());
    } else {
      out.number(0);
    }
  }

  private static Question readQuestion(Decoder in) {
    return switch (in.integer()) {
      case 1 -> new Question.FreeHandlersOf(in.text());
      case 2 -> new Question.WritersOf(new StructField(in.text(), in.text()), in.text());
      case 3 -> new Question.ClassesOf(in.text());
      case 4 -> new Question.UsersOf(new StructField(in.text(), in.text()));
      default -> new Question.Callers();
    };
  }

  /** Of the functions that a replay met; of their lines too, if the verdict names one. */
  private long digest(Verdict verdict, Function function, Reads reads) {
    List<Optional<Function>> met = new ArrayList<>();
    met.add(Optional.of(function));
    for (Function hook : hooks) {
      met.add(Optional.of(hook));
    }
    for (Map.Entry<Long, Set<String>> lookup : reads.lookups.entrySet()) {
      Optional<Function> caller = catalogue.function(lookup.getKey());
      met.add(caller);
      for (String name : lookup.getValue()) {
        met.add(caller.isPresent() ? program.resolve(caller.get(), name) : caller);
      }
    }
    for (Question question : reads.questions) {
      for (Function found : index.answer(question, function)) {
        met.add(Optional.of(found));
      }
      met.add(Optional.empty());
    }
    boolean namesLine = text(verdict).contains("line ");
    long digest = 0;
    for (Optional<Function> each : met) {
      digest = Digest.mix(digest, each.isPresent() ? catalogue.digest(each.get()) : 0);
      digest = Digest.mix(digest, each.isPresent() && namesLine ? each.get().span().line() : 0);
    }
    return digest;
  }

  private static String text(Verdict verdict) {
    return verdict instanceof Verdict.Confirmed confirmed
        ? confirmed.input()
        : ((Verdict.Unconfirmed) verdict).reason();
  }
}
