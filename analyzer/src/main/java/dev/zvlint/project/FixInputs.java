package dev.zvlint.project;

import dev.zvlint.ir.Function;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.TreeSet;

/** What one search for a fix has read of the project. The result stands while this is the same. */
final class FixInputs {
  /** Functions whose code or analysis it used. */
  final Set<Function> consulted = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Functions whose text it read, with the words that it looked for above each. */
  final IdentityHashMap<Function, Set<String>> texts = new IdentityHashMap<>();

  /** Whether it asked a question that any function can bear on. */
  boolean wholeProject;

  Set<String> wordsAbove(Function function) {
    return texts.computeIfAbsent(function, first -> new TreeSet<>());
  }
}
