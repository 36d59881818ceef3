package dev.zvlint.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.zvlint.event.Fix;
import dev.zvlint.event.Verdict;
import dev.zvlint.ir.Skipped;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Unit;
import dev.zvlint.project.Analysis;
import dev.zvlint.project.Coverage;
import dev.zvlint.rules.Count;
import dev.zvlint.rules.Finding;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;

/** Output for programs, as docs/output.md defines it. */
final class JsonReporter {
  private static final int VERSION = 1;

  private final Report report;
  private final PathNames names;
  private final Sources sources = new Sources();

  JsonReporter(Report report) {
    this.report = report;
    this.names = new PathNames(report.workingDirectory());
  }

  void write(Writer out) throws IOException {
    try (JsonGenerator json = Json.factory().createGenerator(out)) {
      json.setPrettyPrinter(layout());
      json.writeStartObject();
      json.writeNumberField("version", VERSION);
      json.writeArrayFieldStart("findings");
      for (Report.Entry entry : report.entries()) {
        finding(entry, json);
      }
      json.writeEndArray();
      json.writeObjectFieldStart("summary");
      summary(json);
      json.writeEndObject();
      json.writeEndObject();
    }
    out.write('\n');
  }

  private static DefaultPrettyPrinter layout() {
    DefaultIndenter lines = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("");
    return new DefaultPrettyPrinter(separators).withObjectIndenter(lines).withArrayIndenter(lines);
  }

  private void finding(Report.Entry entry, JsonGenerator json) throws IOException {
    Finding finding = entry.finding();
    json.writeStartObject();
    json.writeStringField("rule", finding.rule());
    json.writeStringField("level", finding.level().id());
    span(finding.span(), json);
    json.writeStringField("function", finding.function());
    json.writeStringField("message", finding.message());
    json.writeStringField("help", finding.help());
    json.writeStringField("confidence", Traces.name(finding.confidence()));
    Optional<String> configuration = report.configurationOf(finding);
    if (configuration.isPresent()) {
      json.writeStringField("configuration", configuration.get());
    }
    premises(finding, json);
    related(entry, json);
    fix(finding, json);
    if (finding.replay().isPresent()) {
      Verdict verdict = finding.replay().get();
      json.writeStringField("replay", Traces.status(verdict));
      json.writeStringField("replayDetail", Traces.replay(verdict));
    }
    json.writeStringField("fingerprint", entry.fingerprint());
    json.writeArrayFieldStart("trace");
    for (Finding.Note note : finding.trace()) {
      json.writeStartObject();
      span(note.span(), json);
      json.writeStringField("message", note.message());
      json.writeNumberField("depth", note.step().depth());
      Optional<Count> count = Count.after(finding, note.step());
      if (count.isPresent()) {
        json.writeStringField("refcount", count.get().refcount());
        json.writeNumberField("owned", count.get().owned());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void premises(Finding finding, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("assumes");
    for (Finding.Premise premise : finding.premises()) {
      json.writeStartObject();
      json.writeStringField("guess", premise.guess().id());
      json.writeStringField("message", premise.message());
      place(premise.span().path(), premise.span().line(), json);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void related(Report.Entry entry, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("related");
    for (Finding other : entry.related()) {
      json.writeStartObject();
      place(other.span().path(), other.span().line(), json);
      json.writeNumberField("column", other.span().column());
      json.writeStringField("function", other.function());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void fix(Finding finding, JsonGenerator json) throws IOException {
    if (finding.fix().isEmpty()) {
      json.writeNullField("fix");
      return;
    }
    Fix fix = finding.fix().get();
    json.writeObjectFieldStart("fix");
    json.writeArrayFieldStart("edits");
    for (Fix.Edit edit : fix.edits()) {
      TextChange change = TextChange.of(fix, edit, sources);
      json.writeStartObject();
      span(change.span(), json);
      json.writeStringField("text", change.text());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void summary(JsonGenerator json) throws IOException {
    Analysis analysis = report.analysis();
    json.writeNumberField("files", analysis.files());
    json.writeNumberField("functions", analysis.functions());
    json.writeNumberField("analysed", analysis.analysed());
    json.writeNumberField("leftOut", analysis.coverage().leftOut().size());
    json.writeNumberField("bundled", analysis.coverage().bundledFunctions());
    json.writeNumberField("census", analysis.census());
    functions("skipped", analysis.skipped(), json);
    coverage(analysis.coverage(), json);
    json.writeArrayFieldStart("failed");
    for (Analysis.Failure failure : analysis.failures()) {
      json.writeStartObject();
      json.writeStringField("path", names.of(failure.path()));
      json.writeStringField("reason", failure.reason());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("notices");
    for (String notice : analysis.notices()) {
      json.writeString(notice);
    }
    json.writeEndArray();
    silenced(json);
    Totals totals = new Totals(report);
    json.writeNumberField("unmodelledCalls", totals.unmodelledCalls());
    json.writeNumberField("inactiveLines", totals.inactiveLines());
    if (report.stats()) {
      stats(json);
    }
  }

  private void coverage(Coverage coverage, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("unanalysedFiles");
    for (Coverage.Unread file : coverage.unread()) {
      json.writeString(names.of(file.path()));
    }
    json.writeEndArray();
    json.writeArrayFieldStart("libraries");
    for (Coverage.Library library : coverage.libraries()) {
      json.writeStartObject();
      json.writeStringField("path", names.of(library.path()));
      json.writeNumberField("files", library.files());
      json.writeNumberField("functions", library.functions());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("configurations");
    for (String flags : coverage.configurations()) {
      json.writeString(flags);
    }
    json.writeEndArray();
  }

  private void functions(String field, List<Skipped> all, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart(field);
    for (Skipped skipped : all) {
      json.writeStartObject();
      place(skipped.span().path(), skipped.span().line(), json);
      json.writeStringField("function", skipped.function());
      json.writeStringField("reason", skipped.reason());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void silenced(JsonGenerator json) throws IOException {
    json.writeNumberField("suppressed", report.suppressed());
    json.writeNumberField("baselined", report.baselined());
    json.writeNumberField("staleBaseline", report.stale());
    json.writeNumberField("earlier", report.changes().earlier());
    json.writeNumberField("hidden", report.hidden().count());
    json.writeArrayFieldStart("unusedSuppressions");
    for (Report.UnusedSuppression unused : report.unusedSuppressions()) {
      json.writeStartObject();
      place(unused.path(), unused.line(), json);
      json.writeStringField("message", unused.message());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void stats(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("unmodelled");
    for (Analysis.Unmodelled call : report.analysis().unmodelled()) {
      json.writeStartObject();
      json.writeStringField("name", call.name());
      json.writeNumberField("calls", call.calls());
      json.writeEndObject();
    }
    json.writeEndArray();
    functions("leftOutFunctions", report.analysis().coverage().leftOut(), json);
    json.writeArrayFieldStart("inactive");
    for (Unit.Inactive region : report.analysis().inactive()) {
      json.writeStartObject();
      place(region.span().path(), region.span().line(), json);
      json.writeNumberField("endLine", region.span().endLine());
      json.writeStringField("condition", region.condition());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void span(Span span, JsonGenerator json) throws IOException {
    place(span.path(), span.line(), json);
    json.writeNumberField("column", span.column());
    json.writeNumberField("endLine", span.endLine());
    json.writeNumberField("endColumn", span.endColumn());
  }

  private void place(String path, int line, JsonGenerator json) throws IOException {
    json.writeStringField("path", names.of(path));
    json.writeNumberField("line", line);
  }
}
