package dev.zvlint.c.lower;

import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Skipped;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/** What lowering one piece of a file yields. */
public final class Harvest {
  /** Instances of templates that one piece may ask for; further uses get the generic reading. */
  private static final int INSTANCES = 400;

  final DeclarationCollector tables = new DeclarationCollector();
  final List<Function> functions = new ArrayList<>();
  final List<Skipped> skipped = new ArrayList<>();

  /** Bodies wait until the declaration that holds them is complete, as a class's methods must. */
  private final Deque<Functions.Pending> pending = new ArrayDeque<>();

  private int instances;

  /** Tells the files that nobody checks, whose templates are lowered only for known arguments. */
  final Predicate<String> library;

  public Harvest(Predicate<String> library) {
    this.library = library;
  }

  public List<Function> functions() {
    return functions;
  }

  public List<Skipped> skipped() {
    return skipped;
  }

  public Declarations declarations() {
    return tables.declarations();
  }

  void later(Functions.Pending function) {
    pending.add(function);
  }

  void lowerBodies() {
    for (Functions.Pending function = pending.poll(); function != null; function = pending.poll()) {
      Functions.lower(this, function);
    }
  }

  boolean affordsInstance() {
    return ++instances <= INSTANCES;
  }
}
