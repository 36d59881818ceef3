package dev.zvlint.engine.conditions;

import dev.zvlint.model.Kinds;
import dev.zvlint.state.Range;

/** Translates between kinds and the numbers of a zval's type tag. */
final class TypeTags {
  private static final int[] MODERN = {
    Kinds.UNDEF,
    Kinds.NULL,
    Kinds.FALSE,
    Kinds.TRUE,
    Kinds.LONG,
    Kinds.DOUBLE,
    Kinds.STRINGS,
    Kinds.ARRAYS,
    Kinds.OBJECT,
    Kinds.RESOURCE,
    Kinds.REFERENCE
  };
  private static final int[] LEGACY = {
    Kinds.NULL | Kinds.UNDEF,
    Kinds.LONG,
    Kinds.DOUBLE,
    Kinds.FALSE | Kinds.TRUE,
    Kinds.ARRAYS,
    Kinds.OBJECT,
    Kinds.STRINGS | Kinds.BLOCK,
    Kinds.RESOURCE
  };
  private static final int HIGHEST = 255;

  private TypeTags() {}

  static int kindsWith(Range tags, boolean legacy) {
    int[] table = legacy ? LEGACY : MODERN;
    int kinds = 0;
    for (int tag = 0; tag < table.length; tag++) {
      kinds |= tags.contains(tag) ? table[tag] : 0;
    }
    boolean internal = !tags.intersect(Range.between(table.length, HIGHEST)).isEmpty();
    return internal ? kinds | Kinds.INTERNAL : kinds;
  }

  static Range of(int kinds, boolean legacy) {
    int[] table = legacy ? LEGACY : MODERN;
    int low = HIGHEST;
    int high = -1;
    for (int tag = 0; tag < table.length; tag++) {
      if ((kinds & table[tag]) != 0) {
        low = Math.min(low, tag);
        high = tag;
      }
    }
    if (high < 0 || (kinds & Kinds.INTERNAL) != 0) {
      return Range.between(high < 0 ? 0 : low, HIGHEST);
    }
    return Range.between(low, high);
  }
}
