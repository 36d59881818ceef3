package dev.zvlint.model;

import java.util.Locale;

/** The vocabulary that model entries are written in. docs/model.md describes each word. */
public enum Primitive {
  NEW(1, 2),
  OWNED(1, 1),
  BORROWED(1, 1),
  VALUE(1, 1),
  UNKNOWN(0, 0),
  RANGE(1, 2),
  NULLABLE(1, 1),
  SCRIPT(1, 1),
  DERIVED(2, 2),
  RETYPE(2, 2),
  GLOBAL(1, 1),
  THIS(0, 0),
  ELEMENT(1, 2),
  KEY(1, 1),
  PROPERTY(2, 2),
  REFERENT(1, 1),
  AS(2, 2),
  NUMBER(2, 2),
  TYPE(1, 1),
  COUNT(1, 1, true),
  FLAGS(2, 2),
  TEST(2, 2, true),

  IS(2, 2),
  NOT(2, 2),
  ZERO(1, 1),
  NONZERO(1, 1),
  SURELY(1, 1),
  NATURAL(1, 1),
  ABSENT(1, 1),
  ANSWER(3, 3),
  EQUAL(2, 2),
  DIFFERENT(2, 2),
  MASK(2, 2),
  FAILS(0, 1),

  SET(2, 2),
  USE(1, 1),
  ADDREF(1, 1),
  COUNTED(1, 1),
  RELEASE(1, 2),
  DELREF(1, 1),
  FREE(1, 2),
  CONSUME(1, 1),
  INSERT(2, 2),
  KEEP(2, 2),
  POINT(2, 2),
  WRITE(1, 1),
  SOLE(1, 1),
  SEPARATE(1, 1),
  CONVERTING(1, 1),
  BIND(1, 1),
  GROW(2, 3, true),
  ZEROED(1, 1),
  COPY(2, 2),
  INITIALISE(3, 3),
  REMOVE(1, 1),
  DESTROY(1, 1),
  PERSISTENT(1, 1),
  ALLOCATOR(2, 2),
  ESCAPE(1, 1),
  LEND(1, 1),
  FORGET(1, 1),
  ARGUMENTS(2, 2),
  NOGC(1, 1),
  DUPLICATE(1, 1),
  SIZE(1, 1),
  PARSE(2, 2, true),
  PARAMETER(4, 4, true),
  OPTIONAL(0, 0),
  REST(0, 0),
  STABLE(0, 0),
  COMPUTED(0, 0),
  VARIADIC(0, 0),
  BAILOUT(0, 0),
  GUARDED(0, 0),
  EXIT(0, 0),

  // A new word takes the prefix, or it would hide a function that some user has modelled.
  ZVLINT_DEREFERENCED(1, 1, true),
  ZVLINT_DEED(2, 2),
  ZVLINT_FINELY(1, 1),
  ZVLINT_METHOD_OF(2, 2),
  ZVLINT_FOLLOWED(1, 1),
  ZVLINT_LENGTH(1, 1),
  ZVLINT_NULL(1, 1),
  ZVLINT_NUMERIC(1, 1),
  ZVLINT_FILLED_BY(2, 2),
  ZVLINT_REENTERS(1, 2),
  ZVLINT_MUTABLE(1, 1),
  ZVLINT_BY_REFERENCE(2, 2),
  ZVLINT_TRAMPOLINE(2, 2),
  ZVLINT_FROM_SCRIPT(1, 1),
  ZVLINT_MAY_BE(2, 2),
  ZVLINT_SAME(2, 2),
  ZVLINT_LOCAL(1, 1),
  ZVLINT_CALLS(1, 1),
  ZVLINT_MAY_REMOVE(1, 1),
  ZVLINT_UNSEEN(2, 2),
  ZVLINT_SHARE(1, 1),
  ZVLINT_HOLDING(2, 2),
  ZVLINT_COPIED(1, 1),
  ZVLINT_GIVE_ARGUMENTS(2, 2),
  ZVLINT_RELEASE_ARGUMENTS(2, 2),
  ZVLINT_UNLINKED(1, 1),
  ZVLINT_RAW(1, 1),
  ZVLINT_MOVED(1, 1),
  ZVLINT_GROWN(1, 1),
  ZVLINT_DROPPED(1, 1),
  ZVLINT_EVICT(2, 2),
  ZVLINT_TAGGED(3, 3),
  ZVLINT_UNSHARED(1, 1),
  ZVLINT_INTERNAL(1, 1),
  ZVLINT_OVERWRITTEN(1, 1),
  ZVLINT_READY(1, 1),
  ZVLINT_REPOSITIONED(1, 1),
  ZVLINT_RESET_COUNT(1, 1),
  ZVLINT_RESULT_SLOT(1, 1),
  ZVLINT_FOUND(3, 3),
  ZVLINT_USERS(2, 2),
  ZVLINT_SCRIPTED(1, 1),
  ZVLINT_STRAY(1, 1),
  ZVLINT_TYPE_TESTED(1, 1),
  ZVLINT_WATCHED(0, 0),
  ZVLINT_REPLACE(1, 1);

  final int fewest;
  final int most;
  final boolean forks;

  Primitive(int fewest, int most) {
    this(fewest, most, false);
  }

  Primitive(int fewest, int most, boolean forks) {
    this.fewest = fewest;
    this.most = most;
    this.forks = forks;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
