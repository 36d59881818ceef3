package dev.zvlint.engine.deeds;

import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.ir.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The deeds of the function that is being read, and what its variables may hold so far. */
final class DeedLog {
  static final List<Origin> UNKNOWN = List.of(Origin.UNKNOWN);
  static final List<Origin> NULL = List.of(Origin.NULL);

  /** A variable with more origins than this, as in a long switch, gains no more. */
  private static final int MOST_ORIGINS = 24;

  final List<Deed> deeds = new ArrayList<>();
  Site site;

  /** How many of a model entry's open choices the present deed lies in. */
  int choices;

  /** How many of a script's arguments have been parsed. */
  int arguments;

  /** The persistent flag of the latest call that freed something outright. */
  Origin lastFlag = Origin.UNKNOWN;

  /** The literal among the present call's arguments, which names a property if it sets one. */
  String literal = "";

  private int block;
  private final Map<Integer, List<Origin>> ever = new HashMap<>();
  private final Map<Integer, List<Origin>> inThisBlock = new HashMap<>();

  DeedLog(Site start) {
    site = start;
  }

  void enter(int next) {
    block = next;
    inThisBlock.clear();
  }

  List<Origin> variable(int slot) {
    List<Origin> latest = inThisBlock.get(slot);
    return latest != null ? latest : ever.getOrDefault(slot, UNKNOWN);
  }

  void assign(int slot, List<Origin> origins) {
    inThisBlock.put(slot, origins);
    ever.put(slot, union(ever.getOrDefault(slot, List.of()), origins));
  }

  /** The variable may hold this too, in all or part of it. */
  void widen(int slot, List<Origin> origins) {
    List<Origin> latest = inThisBlock.get(slot);
    assign(slot, union(latest != null ? latest : ever.getOrDefault(slot, List.of()), origins));
  }

  static List<Origin> union(List<Origin> first, List<Origin> second) {
    if (first.isEmpty()) {
      return second;
    }
    List<Origin> both = new ArrayList<>(first);
    for (Origin origin : second) {
      if (both.size() < MOST_ORIGINS && !both.contains(origin)) {
        both.add(origin);
      }
    }
    return both;
  }

  List<Origin> content(List<Origin> pointers) {
    List<Origin> contents = List.of();
    for (Origin pointer : followable(pointers)) {
      contents =
          union(
              contents,
              pointer.is(Sort.LOCAL) ? variable(pointer.number()) : List.of(pointer.content()));
    }
    return contents;
  }

  /** Where a pointer is followed it is not NULL, as that of an optional argument is at first. */
  private static List<Origin> followable(List<Origin> pointers) {
    if (pointers.size() < 2 || !pointers.contains(Origin.NULL)) {
      return pointers;
    }
    List<Origin> others = new ArrayList<>(pointers);
    others.remove(Origin.NULL);
    return others;
  }

  static List<Origin> parts(List<Origin> wholes) {
    List<Origin> parts = new ArrayList<>(wholes.size());
    for (Origin whole : followable(wholes)) {
      parts.add(whole.asPart());
    }
    return parts;
  }

  void store(List<Origin> cells, List<Origin> values) {
    List<Origin> lasting = new ArrayList<>();
    for (Origin cell : cells) {
      if (cell.is(Sort.LOCAL)) {
        widen(cell.number(), values);
      } else {
        lasting.add(cell);
      }
    }
    add(Verb.STORE, lasting, values, "");
  }

  void add(Verb verb, List<Origin> subjects) {
    add(verb, subjects, UNKNOWN, "");
  }

  void add(Verb verb, List<Origin> subjects, List<Origin> values, String name) {
    List<Origin> things = withoutLocals(subjects);
    List<Origin> given = withoutLocals(values);
    boolean sure = choices == 0 && isSingle(things) && isSingle(given);
    for (Origin subject : things) {
      for (Origin value : given) {
        if (isOfInterest(verb, subject, value)) {
          deeds.add(new Deed(verb, subject, value, name, site, block, sure, false));
        }
      }
    }
  }

  /** Whoever has a variable's address has what it holds. */
  private List<Origin> withoutLocals(List<Origin> origins) {
    List<Origin> result = List.of();
    for (Origin origin : origins) {
      for (Origin held : origin.is(Sort.LOCAL) ? variable(origin.number()) : List.of(origin)) {
        result = union(result, held.is(Sort.LOCAL) ? UNKNOWN : List.of(held));
      }
    }
    return result;
  }

  static boolean isSingle(List<Origin> origins) {
    return origins.size() - (origins.contains(Origin.NULL) ? 1 : 0) <= 1;
  }

  static boolean isOfInterest(Verb verb, Origin subject, Origin value) {
    return switch (verb) {
      case STORE, COPY -> isTraced(subject) || isTraced(value) || subject.is(Sort.PROPERTY);
      case ARGUMENT -> !subject.is(Sort.UNKNOWN);
      case TEST -> !subject.cell().isEmpty();
      case READ -> subject.is(Sort.CELL);
      case KEEP, WRITE, UNSHARE ->
          !subject.part()
              && (isTraced(subject)
                  || subject.is(Sort.PROPERTY)
                  || subject.is(Sort.SCRIPT)
                  || value.is(Sort.PROPERTY));
      case SET_DESTRUCTOR -> isTraced(subject) || value.is(Sort.FUNCTION);
      case RETURN, INSTALL, MAKE, DISCARD, MARKED -> true;
      default -> isTraced(subject);
    };
  }

  private static boolean isTraced(Origin origin) {
    return origin.isFromCaller()
        || !origin.cell().isEmpty()
        || origin.is(Sort.THIS)
        || origin.is(Sort.RESULT);
  }
}
