package dev.zvlint.cli.run;

import dev.zvlint.cli.config.Config;
import dev.zvlint.cli.files.PathPatterns;
import dev.zvlint.cli.files.Project;
import dev.zvlint.event.Confidence;
import dev.zvlint.event.Hazard;
import dev.zvlint.rules.Level;
import dev.zvlint.rules.Rule;
import dev.zvlint.rules.Rules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Which rules are on in a project, and at what level. */
public final class RuleSet {
  private record Exemption(PathPatterns paths, Set<String> rules) {}

  private final Options options;
  private final Config config;
  private final List<Exemption> exemptions = new ArrayList<>();

  RuleSet(Options options, Project project) {
    this.options = options;
    this.config = project.config();
    for (Map.Entry<String, Set<String>> off : config.perFileIgnores().entrySet()) {
      PathPatterns paths = new PathPatterns(project.root(), List.of(off.getKey()));
      exemptions.add(new Exemption(paths, off.getValue()));
    }
  }

  public boolean strict() {
    return options.strict() || config.strict();
  }

  /** The least confidence of a finding that is shown. */
  public Confidence confidence() {
    return options.confidence().orElse(config.confidence());
  }

  public boolean isOn(String id, Path file) {
    Optional<Rule> rule = Rules.byId(id);
    return rule.isPresent() && levelOf(rule.get(), file).isPresent();
  }

  boolean shows(Hazard hazard) {
    return levelOf(hazard).isPresent() && hazard.confidence().isAtLeast(confidence());
  }

  /** The level at which a hazard is reported; empty if it is not. */
  Optional<Level> levelOf(Hazard hazard) {
    return Rules.strictOnly(hazard) && !strict()
        ? Optional.empty()
        : levelOf(Rules.forKind(hazard.kind()), Path.of(hazard.site().span().path()));
  }

  private Optional<Level> levelOf(Rule rule, Path file) {
    boolean named =
        options.enabled().contains(rule.id())
            || options.selected().orElse(Set.of()).contains(rule.id());
    if (options.disabled().contains(rule.id())
        || (options.selected().isPresent() && !named)
        || isExempt(rule, file)) {
      return Optional.empty();
    }
    Optional<Level> standard =
        rule.onByDefault() || strict() ? Optional.of(rule.level()) : Optional.empty();
    Optional<Level> level = config.levels().getOrDefault(rule.id(), standard);
    return named ? Optional.of(level.orElse(rule.level())) : level;
  }

  private boolean isExempt(Rule rule, Path file) {
    for (Exemption exemption : exemptions) {
      if (exemption.rules().contains(rule.id()) && exemption.paths().cover(file)) {
        return true;
      }
    }
    return false;
  }
}
