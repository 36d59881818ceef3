package dev.zvlint.cli.run;

import dev.zvlint.cli.config.Config;
import dev.zvlint.event.Confidence;
import dev.zvlint.event.Hazard;
import dev.zvlint.rules.Level;
import dev.zvlint.rules.Rule;
import dev.zvlint.rules.Rules;
import java.util.Optional;

/** Which rules are on in a project, and at what level. */
public final class RuleSet {
  private final Options options;
  private final Config config;

  RuleSet(Options options, Config config) {
    this.options = options;
    this.config = config;
  }

  public boolean strict() {
    return options.strict() || config.strict();
  }

  /** The least confidence of a finding that is shown. */
  public Confidence confidence() {
    return options.confidence().orElse(config.confidence());
  }

  public boolean isOn(String id) {
    return Rules.byId(id).flatMap(this::levelOf).isPresent();
  }

  /** The level at which a hazard is reported; empty if it is not. */
  Optional<Level> levelOf(Hazard hazard) {
    return Rules.strictOnly(hazard) && !strict()
        ? Optional.empty()
        : levelOf(Rules.forKind(hazard.kind()));
  }

  private Optional<Level> levelOf(Rule rule) {
    if (options.disabled().contains(rule.id())) {
      return Optional.empty();
    }
    Optional<Level> standard =
        rule.onByDefault() || strict() ? Optional.of(rule.level()) : Optional.empty();
    Optional<Level> level = config.levels().getOrDefault(rule.id(), standard);
    return options.enabled().contains(rule.id()) ? Optional.of(level.orElse(rule.level())) : level;
  }
}
