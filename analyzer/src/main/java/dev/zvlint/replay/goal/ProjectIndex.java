package dev.zvlint.replay.goal;

import dev.zvlint.ir.Function;
import dev.zvlint.ir.Mentions;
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

    /** Which functions create, set up and may refuse to clone the classes with a struct. */
    record ClassesOf(String struct) implements Question {}

    /** Which PHP functions and methods use a field. */
    record UsersOf(StructField field) implements Question {}
  }

  private final Program program;
  private @Nullable Mentions mentions;
  private @Nullable FreeHandlers freeHandlers;
  private @Nullable CallerIndex callers;
  private @Nullable ClassCode classes;

  public ProjectIndex(Program program) {
    this.program = program;
  }

  private synchronized Mentions mentions() {
    Mentions known = mentions;
    if (known == null) {
      known = Mentions.of(program);
      mentions = known;
    }
    return known;
  }

  synchronized CallerIndex callers() {
    CallerIndex known = callers;
    if (known == null) {
      known = new CallerIndex(program, mentions());
      callers = known;
    }
    return known;
  }

  synchronized FreeHandlers freeHandlers() {
    FreeHandlers known = freeHandlers;
    if (known == null) {
      known = new FreeHandlers(program, mentions());
      freeHandlers = known;
    }
    return known;
  }

  synchronized ClassCode classes() {
    ClassCode known = classes;
    if (known == null) {
      known = ClassCode.of(program, mentions(), callers());
      classes = known;
    }
    return known;
  }

  /** The functions in an answer, in order, for a hazard in the given function. */
  public List<Function> answer(Question question, Function function) {
    if (question instanceof Question.FreeHandlersOf handlers) {
      return freeHandlers().of(handlers.struct());
    }
    if (question instanceof Question.WritersOf writers) {
      return FieldWriters.of(mentions(), callers(), writers.field(), writers.user());
    }
    if (question instanceof Question.UsersOf users) {
      return classes().users(users.field());
    }
    List<Function> all = new ArrayList<>();
    if (question instanceof Question.ClassesOf asked) {
      for (Function creator : classes().creators(asked.struct())) {
        all.add(creator);
        all.addAll(classes().setUp(creator));
        all.addAll(classes().cloneMethods(creator));
      }
      return all;
    }
    for (List<Function> chain : callers().chainsTo(function)) {
      all.addAll(chain);
    }
    return all;
  }
}
