package dev.zvlint.replay.api;

import dev.zvlint.model.Entry;
import dev.zvlint.model.Primitive;
import dev.zvlint.model.Term;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What a model entry rules out, for a function that the runtime does not have. */
final class ModelTraits {
  private static final Set<Primitive> KEEPING =
      EnumSet.of(
          Primitive.ESCAPE,
          Primitive.LEND,
          Primitive.CONSUME,
          Primitive.INSERT,
          Primitive.KEEP,
          Primitive.POINT);

  private static final Set<Primitive> NOT_READING =
      EnumSet.complementOf(
          EnumSet.of(
              Primitive.UNKNOWN,
              Primitive.RANGE,
              Primitive.USE,
              Primitive.STABLE,
              Primitive.COMPUTED));

  private ModelTraits() {}

  static boolean mayKeep(Entry entry) {
    return uses(entry.body(), KEEPING);
  }

  static boolean onlyReads(Entry entry) {
    return !uses(entry.body(), NOT_READING);
  }

  private static boolean uses(Term term, Set<Primitive> words) {
    List<Term> parts = List.of();
    if (term instanceof Term.Apply apply) {
      if (words.contains(apply.primitive())) {
        return true;
      }
      parts = apply.arguments();
    } else if (term instanceof Term.Invoke invoke) {
      parts = new ArrayList<>(invoke.arguments());
      parts.add(invoke.entry().body());
    } else if (term instanceof Term.Choice choice) {
      parts = choice.cases();
    } else if (term instanceof Term.Sequence sequence) {
      parts = sequence.steps();
    } else if (term instanceof Term.Bind bind) {
      parts = List.of(bind.value());
    } else if (term instanceof Term.Content content) {
      parts = List.of(content.cell());
    } else if (term instanceof Term.Field field) {
      parts = List.of(field.base());
    }
    for (Term part : parts) {
      if (uses(part, words)) {
        return true;
      }
    }
    return false;
  }
}
