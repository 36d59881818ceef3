package dev.zvlint.rules;

import dev.zvlint.event.Assumption;
import dev.zvlint.event.Hazard;
import dev.zvlint.ir.PhpVersion;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The registry of rules. */
public final class Rules {
  private static final List<Rule> ALL =
      List.of(
          new MissingAddref(),
          new DoubleRelease(),
          new ReleaseOfBorrowed(),
          new UseAfterRelease(),
          new UnsafeReentry(),
          new Leak(),
          new IncompleteHandler(),
          new ImmutableWrite(),
          new UnguardedRefcount(),
          new UnseparatedWrite(),
          new MissingDeref(),
          new BrokenReference(),
          new PersistentEscape(),
          new PersistentRefcount(),
          new AllocatorMismatch(),
          new UninitializedZval(),
          new StackZvalEscape(),
          new BailoutLeak(),
          new UnhandledReference(),
          new CyclicNogcRelease(),
          new NeedlessDup(),
          new ZvalAssignment(),
          new UncheckedAllocSize());

  private Rules() {}

  /** Every rule, in the order of the manual. */
  public static List<Rule> all() {
    return ALL;
  }

  public static Optional<Rule> byId(String id) {
    for (Rule rule : ALL) {
      if (rule.id().equals(id)) {
        return Optional.of(rule);
      }
    }
    return Optional.empty();
  }

  public static Rule forKind(Hazard.Kind kind) {
    for (Rule rule : ALL) {
      if (rule.kinds().contains(kind)) {
        return rule;
      }
    }
    throw new IllegalArgumentException("no rule reports " + kind);
  }

  /** Whether a hazard is reported only under --strict. */
  public static boolean strictOnly(Hazard hazard) {
    return hazard.dormant() || hazard.kind() == Hazard.Kind.REQUEST_LOST_IN_BAILOUT;
  }

  /** Puts a hazard into words, at its rule's default level. */
  public static Finding describe(Hazard hazard, PhpVersion php) {
    return describe(hazard, hazard, php);
  }

  /** Likewise, with the names of a respelt copy. The finding keeps the original, for replay. */
  public static Finding describe(Hazard hazard, Hazard respelt, PhpVersion php) {
    Rule rule = forKind(hazard.kind());
    Terms terms = new Terms(Names.plain(respelt), php);
    Rule.Wording wording = FieldWordings.of(terms).orElseGet(() -> rule.word(terms));
    return new Finding(
        rule.id(),
        rule.level(),
        terms.hazard().subject(),
        wording.message(),
        wording.help(),
        StepLabels.trace(respelt, wording.fault()),
        premises(respelt),
        hazard,
        Optional.empty(),
        Optional.empty());
  }

  private static List<Finding.Premise> premises(Hazard hazard) {
    Map<String, Finding.Premise> bySentence = new LinkedHashMap<>();
    for (Assumption assumption : hazard.assumptions()) {
      String sentence = Assumptions.sentence(assumption);
      bySentence.putIfAbsent(
          sentence, new Finding.Premise(assumption.guess(), sentence, assumption.site().span()));
    }
    return List.copyOf(bySentence.values());
  }

  /** The rule's page as plain text, ending in a newline. */
  public static String explain(Rule rule) {
    return Manual.text(rule);
  }
}
