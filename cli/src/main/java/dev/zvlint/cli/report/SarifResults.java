package dev.zvlint.cli.report;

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
import com.contrastsecurity.sarif.ReportingDescriptorReference;
import com.contrastsecurity.sarif.Result;
import com.contrastsecurity.sarif.ThreadFlow;
import com.contrastsecurity.sarif.ThreadFlowLocation;
import dev.zvlint.event.Verdict;
import dev.zvlint.ir.Span;
import dev.zvlint.rules.Finding;
import dev.zvlint.rules.Rules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Turns findings into SARIF results, and remarks into notifications. */
final class SarifResults {
  /** GitHub shows no more steps of a result than this. */
  static final int MOST_STEPS = 1000;

  private final PathNames names;
  private final Sources sources = new Sources();
  private final LineHashes hashes = new LineHashes();

  SarifResults(Path repositoryRoot) {
    this.names = new PathNames(repositoryRoot);
  }

  Result result(Report.Entry entry) {
    Finding finding = entry.finding();
    PartialFingerprints fingerprints =
        new PartialFingerprints().withAdditionalProperty("zvlint/v1", entry.fingerprint());
    hashes
        .of(finding.span().path(), finding.span().line())
        .ifPresent(hash -> fingerprints.setAdditionalProperty("primaryLocationLineHash", hash));
    LogicalLocation function =
        new LogicalLocation().withName(finding.function()).withKind("function");
    String text = sentence(finding.message()) + " Help: " + finding.help() + ".";
    Result result =
        new Result()
            .withRuleId(finding.rule())
            .withRuleIndex(Rules.all().indexOf(Rules.forKind(finding.hazard().kind())))
            .withLevel(Result.Level.fromValue(finding.level().id()))
            .withLocations(List.of(location(finding.span()).withLogicalLocations(Set.of(function))))
            .withPartialFingerprints(fingerprints)
            .withCodeFlows(List.of(flow(finding)));
    if (finding.replay().isPresent()) {
      Verdict verdict = finding.replay().get();
      text += " Replay: " + Traces.replay(verdict) + ".";
      result.setProperties(
          new PropertyBag().withAdditionalProperty("replay", Traces.status(verdict)));
    }
    return result.withMessage(message(text));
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
    Span shortened = sources.firstLine(span);
    return new Region()
        .withStartLine(shortened.line())
        .withStartColumn(shortened.column())
        .withEndLine(shortened.endLine())
        .withEndColumn(shortened.endColumn());
  }

  private static String sentence(String text) {
    return text.isEmpty() || text.endsWith(".")
        ? text
        : Character.toUpperCase(text.charAt(0)) + text.substring(1) + ".";
  }

  /** In SARIF's plain text, braces make a placeholder and "[a](b)" a link. */
  private static Message message(String text) {
    String plain = Printable.of(text).replace("{", "{{").replace("}", "}}");
    if (plain.contains("](")) {
      plain = plain.replace("\\", "\\\\").replace("[", "\\[").replace("]", "\\]");
    }
    return new Message().withText(plain);
  }
}
