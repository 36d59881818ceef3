package dev.zvlint.model;

import java.util.List;

/** An expression of the model language. */
public sealed interface Term {
  /** An integer that stands for itself in the analysed program, such as a result code. */
  record Int(long value) implements Term {}

  /** A set of {@link Kinds}. */
  record KindSet(int kinds) implements Term {}

  record Text(String value) implements Term {}

  /** A parameter, or a name bound after the parameters. */
  record Name(int index) implements Term {}

  /** The address of what the caller wrote for a parameter. */
  record Address(int parameter) implements Term {}

  record Content(Term cell) implements Term {}

  /** The address of a field. */
  record Field(Term base, String name) implements Term {}

  record Bind(int index, Term value) implements Term {}

  record Apply(Primitive primitive, List<Term> arguments) implements Term {}

  record Invoke(Entry entry, List<Term> arguments) implements Term {}

  /** Steps in order; the last one gives the value. */
  record Sequence(List<Term> steps) implements Term {}

  /** Cases, each of which is explored. */
  record Choice(List<Term> cases) implements Term {}
}
