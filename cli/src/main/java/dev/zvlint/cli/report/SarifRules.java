package dev.zvlint.cli.report;

import com.contrastsecurity.sarif.MultiformatMessageString;
import com.contrastsecurity.sarif.PropertyBag;
import com.contrastsecurity.sarif.ReportingConfiguration;
import com.contrastsecurity.sarif.ReportingDescriptor;
import dev.zvlint.rules.Manual;
import dev.zvlint.rules.Rule;
import dev.zvlint.rules.Rules;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Describes the rules in SARIF, with the properties that GitHub code scanning reads. */
final class SarifRules {
  /** From this severity code scanning calls an alert high, and by default fails the check. */
  private static final double FAILING = 7.0;

  private SarifRules() {}

  /** Every rule, in the order of {@link Rules#all()}. */
  static Set<ReportingDescriptor> all() {
    Set<ReportingDescriptor> descriptors = new LinkedHashSet<>();
    for (Rule rule : Rules.all()) {
      descriptors.add(describe(rule));
    }
    return descriptors;
  }

  private static ReportingDescriptor describe(Rule rule) {
    Rule.Doc doc = rule.doc();
    String full = (doc.what() + doc.why()).replace("\n\n", " ").replace('\n', ' ').strip();
    List<String> tags = List.of("correctness", "security", "external/cwe/cwe-" + doc.cwe());
    return new ReportingDescriptor()
        .withId(rule.id())
        .withShortDescription(plain(doc.summary()))
        .withFullDescription(plain(full))
        .withHelp(plain(Manual.text(rule)).withMarkdown(Manual.markdown(rule)))
        .withDefaultConfiguration(
            new ReportingConfiguration()
                .withEnabled(rule.onByDefault())
                .withLevel(ReportingConfiguration.Level.fromValue(rule.level().id())))
        .withProperties(
            new PropertyBag()
                .withTags(new LinkedHashSet<>(tags))
                .withAdditionalProperty(
                    "precision", doc.precision().name().toLowerCase(Locale.ROOT))
                .withAdditionalProperty("security-severity", Double.toString(severity(rule))));
  }

  /** What fails zvlint's own check by default must fail code scanning's too. */
  private static double severity(Rule rule) {
    double harm = rule.doc().securitySeverity();
    return rule.onByDefault() ? Math.max(FAILING, harm) : harm;
  }

  private static MultiformatMessageString plain(String text) {
    return new MultiformatMessageString().withText(text);
  }
}
