package dev.zvlint.project;

import dev.zvlint.event.Hazard;
import dev.zvlint.event.HazardFamily;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Skipped;
import dev.zvlint.ir.Span;
import dev.zvlint.project.switches.Configuration;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Makes one analysis of those of a project's readings, with each hazard once. */
final class Merger {
  /** A configuration that zvlint chose. */
  record Variant(Configuration configuration, Narrowing narrowing, Plausibility plausibility) {}

  /** A mistake, as the reading that is surest of it shows it. */
  private static final class Mistake {
    final Set<String> versions = new TreeSet<>();
    Hazard hazard;
    Session session;
    @Nullable Variant variant;

    Mistake(Hazard hazard, Session session, @Nullable Variant variant) {
      this.hazard = hazard;
      this.session = session;
      this.variant = variant;
    }
  }

  private final Census census;
  private final List<Session> sessions = new ArrayList<>();
  private final List<Set<Path>> asked = new ArrayList<>();
  private final List<Mistake> mistakes = new ArrayList<>();
  private final Map<String, List<Mistake>> byFunction = new HashMap<>();
  private final Map<String, Analysis.Failure> failures = new LinkedHashMap<>();
  private final Map<String, Integer> unmodelled = new TreeMap<>();
  private final List<String> notices = new ArrayList<>();
  private final List<String> variants = new ArrayList<>();

  Merger(Outlines outlines) {
    census = new Census(outlines);
  }

  /** Analyses the reported files of a reading in full. */
  void add(Session session, List<Path> reported, UnaryOperator<Hazard> doubt) {
    Analysis part = session.analyse(reported);
    census.add(reported, session, part.skipped(), false);
    List<Hazard> hazards = new ArrayList<>(part.hazards());
    hazards.replaceAll(doubt);
    merge(hazards, session, null);
    for (Analysis.Failure failure : part.failures()) {
      failures.putIfAbsent(failure.path(), failure);
    }
    for (Analysis.Unmodelled call : part.unmodelled()) {
      unmodelled.put(call.name(), Math.max(unmodelled.getOrDefault(call.name(), 0), call.calls()));
    }
    sessions.add(session);
    asked.add(new HashSet<>(reported));
  }

  /** Takes in a configuration that zvlint chose. It may not build, so no file fails by it. */
  void addVariant(Session session, List<Path> reported, Analysis part, Variant variant) {
    Configuration chosen = variant.configuration();
    List<Skipped> skipped = new ArrayList<>();
    for (Skipped code : part.skipped()) {
      String flags = chosen.only(variant.narrowing().deciding(code.span(), chosen)).flags();
      String where = " (with " + (flags.isEmpty() ? chosen.flags() : flags) + ")";
      skipped.add(new Skipped(code.span(), code.function(), code.reason() + where));
    }
    for (Analysis.Failure failure : part.failures()) {
      if (!failures.containsKey(failure.path())) {
        String reason = failure.reason() + " (with " + chosen.flags() + ")";
        skipped.add(new Skipped(new Span(failure.path(), 1, 1, 1, 1), "", reason));
      }
    }
    census.add(reported, session, skipped, true);
    List<Hazard> hazards = new ArrayList<>(part.hazards());
    hazards.removeIf(hazard -> !variant.plausibility().isBuilt(hazard, session));
    hazards.replaceAll(hazard -> variant.plausibility().doubted(hazard, session));
    merge(hazards, session, variant);
    variants.add(chosen.flags());
  }

  void notice(String line) {
    notices.add(line);
  }

  private void merge(List<Hazard> hazards, Session session, @Nullable Variant variant) {
    int before = mistakes.size();
    Set<Span> places = new HashSet<>();
    for (Hazard hazard : before == 0 ? List.<Hazard>of() : hazards) {
      places.add(hazard.site().span());
    }
    for (Hazard hazard : hazards) {
      Mistake mistake = earlier(hazard, places);
      if (mistake == null) {
        mistake = new Mistake(hazard, session, variant);
        mistakes.add(mistake);
      } else if (isSurer(hazard, mistake.hazard)) {
        mistake.hazard = hazard;
        mistake.session = session;
        mistake.variant = variant;
        mistake.versions.clear();
      }
      if (variant == null && !isSurer(mistake.hazard, hazard)) {
        mistake.versions.add(session.program().php().toString());
      }
    }
    for (Mistake mistake : mistakes.subList(before, mistakes.size())) {
      byFunction.computeIfAbsent(functionOf(mistake.hazard), key -> new ArrayList<>()).add(mistake);
    }
  }

  /** The places are those of all the hazards of its reading. */
  private @Nullable Mistake earlier(Hazard hazard, Set<Span> places) {
    Mistake alike = null;
    for (Mistake mistake : byFunction.getOrDefault(functionOf(hazard), List.of())) {
      Hazard other = mistake.hazard;
      boolean samePlace = other.site().span().equals(hazard.site().span());
      boolean sameValue = other.subject().equals(hazard.subject());
      if (!HazardFamily.areAlike(other.kind(), hazard.kind())) {
        continue;
      } else if (samePlace && sameValue) {
        return mistake;
      }
      // Each arm may acquire the value in its own way, and one return lose it.
      boolean replaced = sameValue && !places.contains(other.site().span());
      alike = samePlace || (replaced && endOf(other).equals(endOf(hazard))) ? mistake : alike;
    }
    return alike;
  }

  /** Only the same hazard may take another's place, or its fingerprint would change. */
  private static boolean isSurer(Hazard hazard, Hazard other) {
    return hazard.kind() == other.kind()
        && hazard.site().span().equals(other.site().span())
        && !hazard.dormant()
        && (other.dormant() || !other.confidence().isAtLeast(hazard.confidence()));
  }

  private static String functionOf(Hazard hazard) {
    return hazard.site().span().path() + ':' + hazard.witness().function().name();
  }

  private static Span endOf(Hazard hazard) {
    int steps = hazard.steps().size();
    return (steps == 0 ? hazard.site() : hazard.steps().get(steps - 1).site()).span();
  }

  /**
   * Gives each hazard's reading, and the whole.
   *
   * @param shown the hazards for which it is worth finding the fewest flags
   */
  Analysis analysis(
      Predicate<Hazard> shown, List<Coverage.Library> libraries, Map<Hazard, Session> origins) {
    List<Hazard> hazards = new ArrayList<>();
    IdentityHashMap<Hazard, String> needs = new IdentityHashMap<>();
    for (Mistake mistake : mistakes) {
      String flags = flags(mistake, shown);
      hazards.add(mistake.hazard);
      origins.put(mistake.hazard, mistake.session);
      if (!flags.isEmpty()) {
        needs.put(mistake.hazard, flags);
      }
    }
    Census.Count count = census.count();
    Program program = sessions.get(0).program();
    return new Analysis(
        program,
        hazards,
        count.files(),
        count.functions(),
        count.analysed(),
        count.skipped(),
        List.copyOf(failures.values()),
        Analysis.Unmodelled.mostFrequentFirst(unmodelled),
        census.lines().all(),
        notices,
        new Coverage(count.leftOut(), count.unread(), libraries, variants, needs));
  }

  private String flags(Mistake mistake, Predicate<Hazard> shown) {
    Variant variant = mistake.variant;
    if (variant != null) {
      Narrowing.Found found =
          new Narrowing.Found(mistake.hazard, mistake.session, variant.configuration());
      found = shown.test(mistake.hazard) ? variant.narrowing().narrow(found) : found;
      if (!found.session().equals(mistake.session)) {
        mistake.hazard = variant.plausibility().doubted(found.hazard(), found.session());
        mistake.session = found.session();
      }
      return found.configuration().flags();
    }
    String path = mistake.hazard.site().span().path();
    for (int i = 0; i < sessions.size(); i++) {
      if (!mistake.versions.contains(sessions.get(i).program().php().toString())
          && asked.get(i).contains(Path.of(path))
          && sessions.get(i).covers(path)) {
        return "--php " + String.join(",", mistake.versions);
      }
    }
    return "";
  }
}
