package dev.zvlint.engine.deeds;

import dev.zvlint.cache.Catalogue;
import dev.zvlint.cache.Encoder;
import dev.zvlint.cache.RelativeSpans;
import dev.zvlint.cache.Shelf;
import dev.zvlint.cache.Slice;
import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.facts.Environment;
import dev.zvlint.engine.facts.ProjectFacts;
import dev.zvlint.ir.Function;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.NonNull;

/**
 * The deeds of every function, with what its callees do to their arguments, by function and cell.
 */
public final class ProjectDeeds {
  /** A deed and the function that does it. */
  public record Done(Function function, Deed deed) {}

  private final Environment environment;
  private final IdentityHashMap<Function, List<Deed>> written;
  private final Map<Function, List<Deed>> byFunction;
  private final Map<String, List<Done>> byCell = new HashMap<>();
  private final Map<Verb, List<Done>> byVerb = new HashMap<>();

  private ProjectDeeds(Environment environment, IdentityHashMap<Function, List<Deed>> written) {
    this.environment = environment;
    this.written = written;
    byFunction = CallFollowing.all(environment, written);
  }

  public static ProjectDeeds of(
      Environment environment, Optional<Catalogue> catalogue, ProjectFacts.Pool pool) {
    List<Function> functions = environment.program().functions();
    IdentityHashMap<Function, List<Deed>> written = new IdentityHashMap<>(functions.size());
    Optional<Shelf> shelf =
        catalogue.isEmpty() ? Optional.empty() : Optional.of(catalogue.get().shelfForAll("deeds"));
    pool.forEach(
        functions.size(),
        i -> {
          Function function = functions.get(i);
          List<Deed> deeds =
              shelf.isPresent() && catalogue.isPresent()
                  ? throughCache(function, environment, catalogue.get(), shelf.get())
                  : BodyDeeds.of(function, environment);
          synchronized (written) {
            written.put(function, deeds);
          }
        });
    if (shelf.isPresent()) {
      shelf.get().save();
    }
    return indexed(environment, written);
  }

  /**
   * These deeds, with those of an edited copy in the place of a function's. They stay under the
   * original, which others call, so each takes the block of the old deed that it is or follows.
   */
  public ProjectDeeds with(Function original, Function edited, Environment ofCopy) {
    List<Deed> old = written.getOrDefault(original, List.of());
    List<Deed> placed = new ArrayList<>();
    int next = 0;
    for (Deed deed : BodyDeeds.of(edited, ofCopy)) {
      if (next < old.size()
          && old.get(next).is(deed.verb())
          && old.get(next).subject().equals(deed.subject())) {
        next++;
      }
      placed.add(
          new Deed(
              deed.verb(),
              deed.subject(),
              deed.value(),
              deed.name(),
              deed.site(),
              next == 0 ? 0 : old.get(next - 1).block(),
              deed.sure(),
              deed.followed()));
    }
    IdentityHashMap<Function, List<Deed>> changed = new IdentityHashMap<>(written);
    changed.put(original, placed);
    return indexed(environment, changed);
  }

  private static ProjectDeeds indexed(
      Environment environment, IdentityHashMap<Function, List<Deed>> written) {
    ProjectDeeds deeds = new ProjectDeeds(environment, written);
    for (Function function : environment.program().functions()) {
      for (Deed deed : deeds.of(function)) {
        deeds.index(new Done(function, deed));
      }
    }
    return deeds;
  }

  private static List<Deed> throughCache(
      Function function, Environment environment, Catalogue catalogue, Shelf shelf) {
    long key = catalogue.digest(function);
    Optional<Slice> stored = shelf.get(function, 0, key);
    if (stored.isPresent()) {
      return DeedCodec.read(stored.get().open(), RelativeSpans.to(function));
    }
    List<Deed> deeds = BodyDeeds.of(function, environment);
    Encoder out = catalogue.encoder();
    DeedCodec.write(out, deeds, RelativeSpans.to(function));
    shelf.put(function, 0, key, out);
    return deeds;
  }

  private void index(Done done) {
    Deed deed = done.deed();
    add(byVerb, deed.verb(), done);
    add(byCell, deed.subject().cell(), done);
    if (deed.is(Verb.STORE) && !deed.value().cell().isEmpty() && !deed.value().owned()) {
      Deed moved = deed.beside(Verb.PASS_ON, deed.value(), deed.subject(), "", deed.sure());
      add(byCell, deed.value().cell(), new Done(done.function(), moved));
    }
  }

  private static <K extends @NonNull Object> void add(Map<K, List<Done>> index, K key, Done done) {
    List<Done> list = index.get(key);
    if (list == null) {
      list = new ArrayList<>();
      index.put(key, list);
    }
    list.add(done);
  }

  /** In the order of the text. */
  public List<Deed> of(Function function) {
    return byFunction.getOrDefault(function, List.of());
  }

  /** All that is done to a cell. Copying its content elsewhere, with no reference, passes it on. */
  public List<Done> to(String cell) {
    return cell.isEmpty() ? List.of() : byCell.getOrDefault(cell, List.of());
  }

  public List<Done> all(Verb verb) {
    return byVerb.getOrDefault(verb, List.of());
  }

  /** Some functions and all that they call. */
  public Set<Function> reach(List<Function> starts) {
    Set<Function> reached = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Function> open = new ArrayDeque<>(starts);
    while (!open.isEmpty()) {
      Function function = open.pop();
      if (reached.add(function)) {
        for (Function callee : environment.facts().namedCallees(function)) {
          open.push(callee);
        }
      }
    }
    return reached;
  }
}
