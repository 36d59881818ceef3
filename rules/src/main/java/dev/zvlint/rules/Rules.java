package dev.zvlint.rules;

import dev.zvlint.event.Hazard;
import dev.zvlint.ir.PhpVersion;
import java.util.List;
import java.util.Optional;

/** The registry of rules. */
public final class Rules {
  private static final List<Rule> ALL =
      List.of(
          new MissingAddref(),
          new DoubleRelease(),
          new ReleaseOfBorrowed(),
          new UseAfterRelease(),
          new Leak(),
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
    Rule rule = forKind(hazard.kind());
    Terms terms = new Terms(Names.plain(hazard), php);
    Rule.Wording wording = rule.word(terms);
    return new Finding(
        rule.id(),
        rule.level(),
        wording.message(),
        wording.help(),
        StepLabels.trace(hazard, wording.fault()),
        hazard,
        Optional.empty());
  }

  /** The rule's page as plain text, ending in a newline. */
  public static String explain(Rule rule) {
    return Manual.text(rule);
  }
}
