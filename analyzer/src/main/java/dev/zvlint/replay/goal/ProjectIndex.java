package dev.zvlint.replay.goal;

import dev.zvlint.ir.Function;
import dev.zvlint.ir.Program;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * What replay finds by searching the whole project, and not by name. Any edit can change an answer,
 * so a cache has to ask again. Thread-safe.
 */
public final class ProjectIndex {
  /** A search whose answer a verdict depends on. */
  public sealed interface Question {
    /** Which chains of calls lead to the hazard's function. */
    record Callers() implements Question {}

    /** Which functions are the free_obj of a struct. */
    record FreeHandlersOf(String struct) implements Question {}

    /** Which methods fill a field of the object that a named function works on. */
    record WritersOf(StructField field, String user) implements Question {}
  }

  private final Program program;
  private @Nullable FreeHandlers freeHandlers;
  private @Nullable CallerIndex callers;

  public ProjectIndex(Program program) {
    this.program = program;
  }

  synchronized CallerIndex callers() {
    if (callers == null) {
      callers = new CallerIndex(program);
    }
    return callers;
  }

  synchronized FreeHandlers freeHandlers() {
    if (freeHandlers == null) {
      freeHandlers = new FreeHandlers(program);
    }
    return freeHandlers;
  }

  /** The functions in an answer, in order, for a hazard in the given function. */
  public List<Function> answer(Question question, Function function) {
    if (question instanceof Question.FreeHandlersOf handlers) {
      return freeHandlers().of(handlers.struct());
    }
    if (question instanceof Question.WritersOf writers) {
      return FieldWriters.of(program, callers(), writers.field(), writers.user());
    }
    List<Function> all = new ArrayList<>();
    for (List<Function> chain : callers().chainsTo(function)) {
      all.addAll(chain);
    }
    return all;
  }
}
