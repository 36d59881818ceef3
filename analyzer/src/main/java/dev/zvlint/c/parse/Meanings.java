package dev.zvlint.c.parse;

import dev.zvlint.c.tree.Name;

/** What the parser needs to know of the names that are declared outside the text it reads. */
public interface Meanings {
  /** What a name stands for. */
  enum Meaning {
    UNKNOWN,
    TYPE,
    VALUE,
    TYPE_TEMPLATE,
    /** A value too; a {@code <} after it can only open template arguments. */
    FUNCTION
  }

  Meaning of(Name name);
}
