package dev.zvlint.cli.report;

import com.contrastsecurity.sarif.ArtifactChange;
import com.contrastsecurity.sarif.ArtifactContent;
import com.contrastsecurity.sarif.ArtifactLocation;
import com.contrastsecurity.sarif.CodeFlow;
import com.contrastsecurity.sarif.Location;
import com.contrastsecurity.sarif.LogicalLocation;
import com.contrastsecurity.sarif.Message;
import com.contrastsecurity.sarif.Notification;
import com.contrastsecurity.sarif.PartialFingerprints;
import com.contrastsecurity.sarif.PhysicalLocation;
import com.contrastsecurity.sarif.PropertyBag;
import com.contrastsecurity.sarif.Region;
import com.contrastsecurity.sarif.Replacement;
import com.contrastsecurity.sarif.ReportingDescriptorReference;
import com.contrastsecurity.sarif.Result;
import com.contrastsecurity.sarif.ThreadFlow;
import com.contrastsecurity.sarif.ThreadFlowLocation;
import dev.zvlint.event.Fix;
import dev.zvlint.ir.Span;
import dev.zvlint.rules.Finding;
import dev.zvlint.rules.Rules;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Turns findings into SARIF results, and remarks into notifications. */
final class SarifResults {
  /** GitHub shows no more steps of a result than this. */
  static final int MOST_STEPS = 1000;

  /** GitHub keeps no more locations of a result than this. */
  static final int MOST_RELATED = 100;

  private final PathNames names;
  private final Report report;
  private final Report.Changes changes;
  private final Sources sources = new Sources();
  private final LineHashes hashes = new LineHashes();

  SarifResults(Report report) {
    this.report = report;
    this.names = new PathNames(report.repositoryRoot());
    this.changes = report.changes();
  }

  Result result(Report.Entry entry) {
    Finding finding = entry.finding();
    Span anchor = Anchors.of(finding, changes);
    PartialFingerprints fingerprints =
        new PartialFingerprints().withAdditionalProperty("zvlint/v1", entry.fingerprint());
    hashes
        .of(anchor.path(), anchor.line())
        .ifPresent(hash -> fingerprints.setAdditionalProperty("primaryLocationLineHash", hash));
    LogicalLocation function =
        new LogicalLocation().withName(finding.function()).withKind("function");
    Set<Location> linked = new LinkedHashSet<>();
    String text = text(entry, anchor, linked);
    return new Result()
        .withRuleId(finding.rule())
        .withRuleIndex(Rules.all().indexOf(Rules.forKind(finding.hazard().kind())))
        .withLevel(Result.Level.fromValue(finding.level().id()))
        .withMessage(new Message().withText(text))
        .withLocations(List.of(location(anchor).withLogicalLocations(Set.of(function))))
        .withRelatedLocations(linked)
        .withPartialFingerprints(fingerprints)
        .withCodeFlows(List.of(flow(finding)))
        .withFixes(fixes(finding))
        .withProperties(properties(finding));
  }

  private Set<com.contrastsecurity.sarif.Fix> fixes(Finding finding) {
    Fix fix = finding.fix().orElse(null);
    if (fix == null) {
      return Set.of();
    }
    List<Replacement> replacements = new ArrayList<>();
    for (Fix.Edit edit : fix.edits()) {
      TextChange change = TextChange.of(fix, edit, sources);
      replacements.add(
          new Replacement()
              .withDeletedRegion(exactly(change.span()))
              .withInsertedContent(new ArtifactContent().withText(change.text())));
    }
    ArtifactChange file =
        new ArtifactChange()
            .withArtifactLocation(new ArtifactLocation().withUri(names.uri(fix.path())))
            .withReplacements(replacements);
    return Set.of(
        new com.contrastsecurity.sarif.Fix()
            .withDescription(message(sentence(finding.help())))
            .withArtifactChanges(Set.of(file)));
  }

  /** GitHub shows no properties, and only the related locations that the message links to. */
  private String text(Report.Entry entry, Span anchor, Set<Location> linked) {
    Finding finding = entry.finding();
    StringBuilder text = new StringBuilder();
    text.append(plain(sentence(finding.message()) + " Help: " + finding.help() + "."));
    if (!anchor.equals(finding.span())) {
      String link = link(finding, finding.span(), "Where zvlint reports it", linked);
      text.append(" An ignore comment belongs at ").append(link).append('.');
    }
    text.append(" Confidence: ").append(Traces.name(finding.confidence())).append('.');
    report
        .configurationOf(finding)
        .ifPresent(flags -> text.append(" Configuration: ").append(plain(flags)).append('.'));
    for (Finding.Premise premise : finding.premises()) {
      String link = link(finding, premise.span(), "Assumes: " + premise.message(), linked);
      text.append(" Assumes: ").append(plain(premise.message())).append(" (" + link + ").");
    }
    List<String> places = new ArrayList<>();
    for (Finding other : entry.related()) {
      if (linked.size() >= MOST_RELATED) {
        places.add("and " + Totals.plural(entry.related().size() - places.size(), "more place"));
        break;
      }
      places.add(link(finding, other.span(), "Same cause, in " + other.function(), linked));
    }
    if (!places.isEmpty()) {
      text.append(" Same cause: ").append(String.join(", ", places)).append('.');
    }
    if (finding.replay().isPresent()) {
      text.append(plain(" Replay: " + Traces.replay(finding.replay().get()) + "."));
    }
    return text.toString();
  }

  /** Adds a related location, and gives the link to it. */
  private String link(Finding finding, Span span, String label, Set<Location> linked) {
    int id = linked.size() + 1;
    linked.add(location(span).withId(id).withMessage(message(label)));
    String place = escapeBrackets(escapeBraces(Traces.place(finding, span, names)));
    return "[" + place + "](" + id + ")";
  }

  private PropertyBag properties(Finding finding) {
    List<String> guesses = new ArrayList<>();
    for (Finding.Premise premise : finding.premises()) {
      guesses.add(premise.guess().id());
    }
    PropertyBag properties =
        new PropertyBag()
            .withAdditionalProperty("confidence", Traces.name(finding.confidence()))
            .withAdditionalProperty("assumes", guesses);
    report
        .configurationOf(finding)
        .ifPresent(flags -> properties.setAdditionalProperty("configuration", flags));
    if (finding.replay().isPresent()) {
      properties.setAdditionalProperty("replay", Traces.status(finding.replay().get()));
    }
    return properties;
  }

  Notification notification(Remark remark) {
    Notification notification =
        new Notification()
            .withDescriptor(new ReportingDescriptorReference().withId(remark.kind().id))
            .withLevel(Notification.Level.fromValue(remark.kind().level.id()))
            .withMessage(message(sentence(remark.message())));
    if (!remark.path().isEmpty()) {
      PhysicalLocation place = file(remark.path());
      if (remark.line() > 0) {
        Span line = new Span(remark.path(), remark.line(), 1, remark.line() + 1, 1);
        place.setRegion(region(line));
      }
      notification.setLocations(Set.of(new Location().withPhysicalLocation(place)));
    }
    return notification;
  }

  private CodeFlow flow(Finding finding) {
    CodeFlow flow = new CodeFlow();
    List<Finding.Note> notes = new ArrayList<>(finding.trace());
    int excess = notes.size() - MOST_STEPS;
    if (excess > 0) {
      notes.subList(1, 1 + excess).clear();
      flow.setMessage(message("Left out " + Totals.plural(excess, "step") + " after the first."));
    }
    List<ThreadFlowLocation> steps = new ArrayList<>();
    for (Finding.Note note : notes) {
      Message label = message(Traces.labelWithCount(finding, note));
      steps.add(
          new ThreadFlowLocation()
              .withLocation(location(note.span()).withMessage(label))
              .withNestingLevel(note.step().depth()));
    }
    return flow.withThreadFlows(List.of(new ThreadFlow().withLocations(steps)));
  }

  private Location location(Span span) {
    return new Location().withPhysicalLocation(file(span.path()).withRegion(region(span)));
  }

  private PhysicalLocation file(String path) {
    return new PhysicalLocation()
        .withArtifactLocation(new ArtifactLocation().withUri(names.uri(path)));
  }

  private Region region(Span span) {
    return exactly(sources.firstLine(span));
  }

  private static Region exactly(Span span) {
    return new Region()
        .withStartLine(span.line())
        .withStartColumn(span.column())
        .withEndLine(span.endLine())
        .withEndColumn(span.endColumn());
  }

  private static String sentence(String text) {
    return text.isEmpty() || text.endsWith(".")
        ? text
        : Character.toUpperCase(text.charAt(0)) + text.substring(1) + ".";
  }

  private static Message message(String text) {
    return new Message().withText(plain(text));
  }

  /** In SARIF's plain text, braces make a placeholder and "[a](b)" a link. */
  private static String plain(String text) {
    return text.contains("](") ? escapeBrackets(escapeBraces(text)) : escapeBraces(text);
  }

  private static String escapeBraces(String text) {
    return Printable.of(text).replace("{", "{{").replace("}", "}}");
  }

  private static String escapeBrackets(String text) {
    return text.replace("\\", "\\\\").replace("[", "\\[").replace("]", "\\]");
  }
}
