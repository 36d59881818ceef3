package dev.zvlint.cli.advice;

import dev.zvlint.model.Term;
import java.util.Map;
import java.util.TreeMap;

/**
 * The parameters whose count a model entry changes.
 *
 * @param themselves as in {@code consume(p)}
 * @param pointees as in {@code consume(*p)}
 */
record CountedParameters(Map<Integer, String> themselves, Map<Integer, String> pointees) {

  /** Each map gives a parameter's index the word that is applied to it. */
  static CountedParameters of(Term body) {
    CountedParameters counted = new CountedParameters(new TreeMap<>(), new TreeMap<>());
    counted.gather(body);
    return counted;
  }

  private void gather(Term term) {
    if (term instanceof Term.Choice choice) {
      choice.cases().forEach(this::gather);
    } else if (term instanceof Term.Sequence sequence) {
      sequence.steps().forEach(this::gather);
    } else if (term instanceof Term.Bind bind) {
      gather(bind.value());
    } else if (term instanceof Term.Apply apply) {
      switch (apply.primitive()) {
        case CONSUME, RELEASE, ADDREF, DELREF -> note(apply, 0);
        case INSERT, KEEP -> note(apply, 1);
        default -> {}
      }
      apply.arguments().forEach(this::gather);
    }
  }

  private void note(Term.Apply apply, int position) {
    Term value = apply.arguments().get(position);
    if (value instanceof Term.Name name) {
      themselves.put(name.index(), apply.primitive().word());
    } else if (value instanceof Term.Content content && content.cell() instanceof Term.Name name) {
      pointees.put(name.index(), apply.primitive().word());
    }
  }
}
