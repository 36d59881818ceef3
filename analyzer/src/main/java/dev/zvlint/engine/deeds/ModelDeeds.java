package dev.zvlint.engine.deeds;

import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.model.Entry;
import dev.zvlint.model.Kinds;
import dev.zvlint.model.Primitive;
import dev.zvlint.model.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Reads a call's deeds from its model entry, taking all its cases together. */
final class ModelDeeds {
  /** The letters of a parameter format that fill two variables. */
  private static final String PAIRS = "spOfF*+";

  /** Those that fill a second one if they allow null. */
  private static final String NUMBERS = "lLdb";

  /** The mark of a call whose result is a part of its subject. */
  private static final String LEADS_TO = "leads_to";

  private static final List<Origin> UNCOUNTED = List.of(Origin.of(Sort.CONSTANT, "", 1));

  private static final List<Origin> SELF = List.of(Origin.of(Sort.THIS, "", 0));

  /** What an argument may be, the address of what was written, and its text if it is a literal. */
  record Argument(List<Origin> value, List<Origin> address, String text) {
    static final Argument MISSING = of(DeedLog.UNKNOWN);

    static Argument of(List<Origin> value) {
      return new Argument(value, DeedLog.UNKNOWN, "");
    }
  }

  private final DeedLog log;
  private final List<Argument> rest;

  private ModelDeeds(DeedLog log, List<Argument> rest) {
    this.log = log;
    this.rest = rest;
  }

  /** Logs the deeds and returns the result. */
  static List<Origin> of(Entry entry, List<Argument> arguments, DeedLog log) {
    int named = Math.min(entry.parameters(), arguments.size());
    return new ModelDeeds(log, arguments.subList(named, arguments.size()))
        .invoke(entry, arguments.subList(0, named))
        .value();
  }

  private Argument invoke(Entry entry, List<Argument> arguments) {
    List<Argument> frame = new ArrayList<>(arguments);
    frame.addAll(Collections.nCopies(Math.max(0, entry.names() - frame.size()), Argument.MISSING));
    return run(entry.body(), frame);
  }

  private Argument run(Term term, List<Argument> frame) {
    if (term instanceof Term.Name name) {
      return frame.get(name.index());
    } else if (term instanceof Term.Apply apply) {
      return Argument.of(apply(apply.primitive(), runAll(apply.arguments(), frame)));
    } else if (term instanceof Term.Content content) {
      return Argument.of(log.content(run(content.cell(), frame).value()));
    } else if (term instanceof Term.Invoke invoke) {
      return invoke(invoke.entry(), runAll(invoke.arguments(), frame));
    } else if (term instanceof Term.Sequence sequence) {
      List<Argument> steps = runAll(sequence.steps(), frame);
      return steps.get(steps.size() - 1);
    } else if (term instanceof Term.Choice choice) {
      return choose(choice.cases(), frame);
    } else if (term instanceof Term.Bind bind) {
      frame.set(bind.index(), run(bind.value(), frame));
      return frame.get(bind.index());
    } else if (term instanceof Term.Field field) {
      return Argument.of(DeedLog.parts(run(field.base(), frame).value()));
    } else if (term instanceof Term.Address address) {
      return Argument.of(frame.get(address.parameter()).address());
    } else if (term instanceof Term.KindSet kinds) {
      return Argument.of(List.of(Origin.of(Sort.CONSTANT, "", kinds.kinds())));
    } else if (term instanceof Term.Int number) {
      return Argument.of(number.value() == 0 ? DeedLog.NULL : UNCOUNTED);
    }
    return term instanceof Term.Text text
        ? new Argument(UNCOUNTED, DeedLog.UNKNOWN, text.value())
        : Argument.MISSING;
  }

  private List<Argument> runAll(List<Term> terms, List<Argument> frame) {
    List<Argument> results = new ArrayList<>(terms.size());
    for (Term term : terms) {
      results.add(run(term, frame));
    }
    return results;
  }

  private Argument choose(List<Term> cases, List<Argument> frame) {
    List<Term> open = new ArrayList<>();
    for (Term each : cases) {
      if (!isRuledOut(each, frame)) {
        open.add(each);
      }
    }
    List<Origin> results = List.of();
    int doubt = open.size() > 1 ? 1 : 0;
    log.choices += doubt;
    for (Term each : open) {
      results = DeedLog.union(results, run(each, frame).value());
    }
    log.choices -= doubt;
    return results.isEmpty() ? Argument.MISSING : Argument.of(results);
  }

  /** Whether a case tests a flag for which the call gives a constant that fails it. */
  private static boolean isRuledOut(Term term, List<Argument> frame) {
    for (Term step : term instanceof Term.Sequence sequence ? sequence.steps() : List.of(term)) {
      if (step instanceof Term.Apply test
          && (test.primitive() == Primitive.ZERO || test.primitive() == Primitive.NONZERO)
          && test.arguments().get(0) instanceof Term.Name name) {
        Origin flag = only(frame.get(name.index()).value());
        if (flag.is(Sort.CONSTANT) && flag.isNull() != (test.primitive() == Primitive.ZERO)) {
          return true;
        }
      }
    }
    return false;
  }

  private static Origin only(List<Origin> origins) {
    return origins.size() == 1 ? origins.get(0) : Origin.UNKNOWN;
  }

  private List<Origin> apply(Primitive primitive, List<Argument> a) {
    List<Origin> first = a.isEmpty() ? DeedLog.UNKNOWN : a.get(0).value();
    List<Origin> second = a.size() < 2 ? DeedLog.UNKNOWN : a.get(1).value();
    return switch (primitive) {
      case NEW -> fresh(only(first).number(), a, 1);
      case OWNED -> List.of(Origin.fresh(only(first).number(), Origin.UNKNOWN));
      case VALUE ->
          switch (only(first).number()) {
            case Kinds.UNDEF -> DeedLog.NULL;
            case Kinds.IMMUTABLE_ARRAY -> List.of(Origin.IMMUTABLE);
            default -> UNCOUNTED;
          };
      case GLOBAL -> List.of(Origin.of(Sort.ADDRESS, "." + a.get(0).text(), 0));
      case THIS -> {
        log.add(Verb.MARKED, SELF);
        yield SELF;
      }
      case ELEMENT, KEY, REFERENT -> DeedLog.parts(first);
      case PROPERTY -> property(a.get(1).text());
      case AS -> {
        if ((only(second).number() & Kinds.REFERENCE) == 0) {
          log.add(Verb.READ, log.content(first));
        }
        yield log.content(first);
      }
      case WRITE, SOLE -> {
        log.add(primitive == Primitive.WRITE ? Verb.WRITE : Verb.UNSHARE, first);
        yield first;
      }
      case ADDREF -> addref(first);
      case SET -> {
        log.store(first, second);
        yield second;
      }
      case ESCAPE -> {
        log.add(Verb.PASS_ON, first);
        yield only(first).is(Sort.FRESH) ? DeedLog.UNKNOWN : first;
      }
      case USE, COUNTED, NULLABLE, SCRIPT, DERIVED, RETYPE, ZEROED, NOGC -> first;
      case DUPLICATE, PERSISTENT, ZVLINT_DEREFERENCED, ZVLINT_FOLLOWED, ZVLINT_REPLACE -> first;
      case ALLOCATOR -> first;
      case ZVLINT_DEED -> mark(first, a.get(1).text());
      default -> {
        affect(primitive, first, second, a);
        yield DeedLog.UNKNOWN;
      }
    };
  }

  private void affect(
      Primitive primitive, List<Origin> first, List<Origin> second, List<Argument> a) {
    switch (primitive) {
      case RELEASE -> log.add(Verb.RELEASE, first, List.of(only(second)), "");
      case FREE -> {
        log.lastFlag = log.choices == 0 ? only(second) : Origin.UNKNOWN;
        log.add(Verb.FREE, first, List.of(only(second)), "");
      }
      case DESTROY -> log.add(Verb.RELEASE, first, DeedLog.UNKNOWN, Deed.CONTENTS);
      case TYPE, TEST -> log.add(Verb.TEST, first);
      case COUNT -> {
        log.add(Verb.TEST, first);
        log.add(Verb.UNSHARE, first);
      }
      case DELREF -> log.add(Verb.LOWER, first);
      case CONSUME, FORGET -> log.add(Verb.PASS_ON, first);
      case INSERT -> log.add(Verb.PASS_ON, second);
      case KEEP -> log.add(Verb.KEEP, second, property(log.literal), "");
      case SEPARATE -> log.add(Verb.UNSHARE, log.content(first));
      case POINT -> {
        log.add(Verb.POINT, first, second, "");
        log.add(Verb.PASS_ON, second);
      }
      case COPY -> log.add(Verb.COPY, first, second, "");
      case GROW -> log.store(first, fresh(only(second).number(), a, 2));
      case INITIALISE -> {
        log.store(DeedLog.parts(first), fresh(Kinds.ARRAY, a, 2));
        log.add(Verb.SET_DESTRUCTOR, first, second, "");
      }
      case PARSE -> parse(a.get(0).text(), false);
      case PARAMETER -> parse(a.get(0).text(), !only(a.get(3).value()).isNull());
      case REST -> {
        for (Argument argument : rest) {
          log.add(Verb.PASS_ON, argument.value());
        }
      }
      default -> {}
    }
  }

  private List<Origin> mark(List<Origin> subject, String what) {
    if (what.equals(LEADS_TO)) {
      return only(subject).is(Sort.SCRIPT) ? DeedLog.parts(subject) : DeedLog.UNKNOWN;
    }
    // To evaluate a local copy does nothing to where it came from.
    if (!(what.equals(Deed.EVALUATES) && only(subject).is(Sort.LOCAL))) {
      log.add(Verb.MARKED, subject, subject, what);
    }
    return DeedLog.UNKNOWN;
  }

  private static List<Origin> property(String name) {
    return name.isEmpty() ? DeedLog.UNKNOWN : List.of(Origin.of(Sort.PROPERTY, name, 0));
  }

  private static List<Origin> fresh(int kinds, List<Argument> a, int flag) {
    return List.of(Origin.fresh(kinds, flag < a.size() ? only(a.get(flag).value()) : Origin.NULL));
  }

  private List<Origin> addref(List<Origin> values) {
    log.add(Verb.ADDREF, values);
    List<Origin> owned = new ArrayList<>(values.size());
    for (Origin value : values) {
      owned.add(value.withReference());
    }
    return owned;
  }

  private void parse(String format, boolean separates) {
    int next = 0;
    for (int at = 0; at < format.length() && next < rest.size(); at++) {
      char letter = format.charAt(at);
      if ("|!/U".indexOf(letter) < 0) {
        Origin given = Origin.of(Sort.SCRIPT, Integer.toString(log.arguments++), letter);
        log.store(rest.get(next).value(), List.of(given));
        if (separates || format.startsWith("/", at + 1) || format.startsWith("!/", at + 1)) {
          log.add(Verb.UNSHARE, List.of(given));
        }
        boolean flagged = NUMBERS.indexOf(letter) >= 0 && format.startsWith("!", at + 1);
        next += flagged || PAIRS.indexOf(letter) >= 0 ? 2 : 1;
      }
    }
  }
}
