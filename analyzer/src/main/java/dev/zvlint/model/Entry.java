package dev.zvlint.model;

import java.util.BitSet;
import java.util.List;

/** What one API function or macro does. */
public final class Entry {
  private final int parameters;
  private final int names;
  private final Term body;
  private final Traits traits = new Traits();

  /** What can be told of an entry without running it. */
  private static final class Traits {
    final BitSet released = new BitSet();
    final BitSet filled = new BitSet();
    final BitSet addressed = new BitSet();
    final BitSet numeric = new BitSet();
    boolean forks;
    boolean acquires;
    boolean addsReference;
    boolean yieldsKey;
    boolean looksUp;
    boolean initialisesTable;
    boolean stable;
    boolean computed;
    boolean readsVariadic;
    boolean takesOver;
    int persistentFlag = -1;

    void gather(Term term) {
      if (term instanceof Term.Choice choice) {
        forks = true;
        gatherAll(choice.cases());
      } else if (term instanceof Term.Sequence sequence) {
        gatherAll(sequence.steps());
      } else if (term instanceof Term.Bind bind) {
        gather(bind.value());
      } else if (term instanceof Term.Content content) {
        gather(content.cell());
      } else if (term instanceof Term.Field field) {
        gather(field.base());
      } else if (term instanceof Term.Address address) {
        addressed.set(address.parameter());
      } else if (term instanceof Term.Apply apply) {
        gather(apply);
      } else if (term instanceof Term.Invoke invoke) {
        gather(invoke);
      }
    }

    private void gather(Term.Apply apply) {
      forks |= apply.primitive().forks;
      switch (apply.primitive()) {
        case RELEASE, FREE, DESTROY -> mark(released, apply.arguments().get(0));
        case SET, GROW -> mark(filled, apply.arguments().get(0));
        case ZVLINT_NUMERIC -> mark(numeric, apply.arguments().get(0));
        case NEW, OWNED -> acquires = true;
        case ADDREF -> addsReference = true;
        case ABSENT -> looksUp = true;
        case KEY -> yieldsKey = true;
        case STABLE -> stable = true;
        case COMPUTED -> computed = true;
        case VARIADIC -> readsVariadic = true;
        case INSERT, CONSUME -> takesOver = true;
        case INITIALISE -> initialisesTable = true;
        default -> {}
      }
      if (apply.primitive() == Primitive.NEW
          && apply.arguments().get(apply.arguments().size() - 1) instanceof Term.Name flag) {
        persistentFlag = flag.index();
      }
      gatherAll(apply.arguments());
    }

    private void gather(Term.Invoke invoke) {
      Traits callee = invoke.entry().traits;
      forks |= callee.forks;
      acquires |= callee.acquires;
      addsReference |= callee.addsReference;
      yieldsKey |= callee.yieldsKey;
      takesOver |= callee.takesOver;
      initialisesTable |= callee.initialisesTable;
      for (int i = 0; i < invoke.arguments().size(); i++) {
        if (callee.released.get(i)) {
          mark(released, invoke.arguments().get(i));
        }
        if (callee.filled.get(i)) {
          mark(filled, invoke.arguments().get(i));
        }
      }
      gatherAll(invoke.arguments());
    }

    private void gatherAll(List<Term> terms) {
      for (Term term : terms) {
        gather(term);
      }
    }

    /** Marks the parameter that a term is reached from. */
    private static void mark(BitSet parameters, Term term) {
      if (term instanceof Term.Name name) {
        parameters.set(name.index());
      } else if (term instanceof Term.Address address) {
        parameters.set(address.parameter());
      } else if (term instanceof Term.Content content) {
        mark(parameters, content.cell());
      } else if (term instanceof Term.Field field) {
        mark(parameters, field.base());
      } else if (term instanceof Term.Apply apply && apply.primitive() == Primitive.NOGC) {
        mark(parameters, apply.arguments().get(0));
      }
    }
  }

  Entry(int parameters, int names, Term body) {
    this.parameters = parameters;
    this.names = names;
    this.body = body;
    traits.gather(body);
  }

  public int parameters() {
    return parameters;
  }

  /** Parameters and bound names together. */
  public int names() {
    return names;
  }

  public Term body() {
    return body;
  }

  /** Whether a call can have more than one outcome. */
  public boolean forks() {
    return traits.forks;
  }

  /** Whether the call makes a value or takes a reference. */
  public boolean acquires() {
    return traits.acquires || traits.addsReference;
  }

  /** Whether all that it does is to return, or to store, a scalar or an immutable value. */
  public boolean yieldsUncounted() {
    Term value =
        body instanceof Term.Apply set && set.primitive() == Primitive.SET
            ? set.arguments().get(1)
            : body;
    return value instanceof Term.Apply apply && apply.primitive() == Primitive.VALUE;
  }

  public boolean yieldsKey() {
    return traits.yieldsKey;
  }

  /** Whether the call can find a key to be absent. */
  public boolean looksUp() {
    return traits.looksUp;
  }

  /** Whether some case of the call makes a value, or returns one that the caller owns. */
  public boolean mayCreate() {
    return traits.acquires;
  }

  public boolean addsReference() {
    return traits.addsReference;
  }

  public boolean initialisesTable() {
    return traits.initialisesTable;
  }

  /** The argument that says whether what the call makes is persistent, or -1. */
  public int persistentFlag() {
    return traits.persistentFlag;
  }

  /** Whether the call releases an argument, or what it points to. */
  public boolean releases(int parameter) {
    return parameter < parameters && traits.released.get(parameter);
  }

  /** Whether the call stores into what an argument points to. */
  public boolean fills(int parameter) {
    return parameter < parameters && traits.filled.get(parameter);
  }

  /** Whether the entry works on the place written as an argument, as macros can. */
  public boolean takesAddress(int parameter) {
    return traits.addressed.get(parameter);
  }

  /** Whether an argument is only a number to the call, even if it was cast from a pointer. */
  public boolean isNumeric(int parameter) {
    return traits.numeric.get(parameter);
  }

  /** Whether the same arguments give the same result. */
  public boolean isStable() {
    return traits.stable || traits.computed;
  }

  /** Whether it is stable, with a result that is no cell's content and so keeps no range. */
  public boolean isComputed() {
    return traits.computed;
  }

  /** Whether the call takes over some reference. */
  public boolean takesOver() {
    return traits.takesOver;
  }

  public boolean readsVariadic() {
    return traits.readsVariadic;
  }
}
