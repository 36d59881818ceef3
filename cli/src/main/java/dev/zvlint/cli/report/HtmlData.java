package dev.zvlint.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.zvlint.event.Fix;
import dev.zvlint.ir.Span;
import dev.zvlint.rules.Count;
import dev.zvlint.rules.Finding;
import java.io.IOException;
import java.io.StringWriter;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The data that the HTML page's script draws: findings, and the source lines around them. */
final class HtmlData {
  /** Lines shown on each side of a step. */
  private static final int CONTEXT = 12;

  private final Report report;
  private final PathNames names;
  private final Sources sources = new Sources();
  private final Map<String, BitSet> quoted = new LinkedHashMap<>();

  HtmlData(Report report) {
    this.report = report;
    this.names = new PathNames(report.workingDirectory());
  }

  String json() throws IOException {
    StringWriter out = new StringWriter();
    try (JsonGenerator json = Json.factory().createGenerator(out)) {
      Totals totals = new Totals(report);
      json.writeStartObject();
      json.writeNumberField("context", CONTEXT);
      json.writeStringField("summary", (totals.outcome() + " " + totals.blindSpots()).strip());
      json.writeArrayFieldStart("remarks");
      for (Remark remark : Remark.of(report)) {
        json.writeString(remark.text(names));
      }
      json.writeEndArray();
      json.writeArrayFieldStart("findings");
      for (Report.Entry entry : report.entries()) {
        finding(entry, json);
      }
      json.writeEndArray();
      files(json);
      json.writeEndObject();
    }
    return out.toString();
  }

  private void finding(Report.Entry entry, JsonGenerator json) throws IOException {
    Finding finding = entry.finding();
    json.writeStartObject();
    json.writeStringField("rule", finding.rule());
    json.writeStringField("level", finding.level().id());
    place(finding.span(), json);
    text("function", finding.function(), json);
    text("message", finding.message(), json);
    text("help", finding.help(), json);
    fix(finding, json);
    text("subject", finding.subject(), json);
    json.writeStringField("noun", finding.hazard().noun().name().toLowerCase(Locale.ROOT));
    text("replay", finding.replay().map(Traces::replay).orElse(""), json);
    grounds(entry, json);
    json.writeArrayFieldStart("steps");
    Holders holders = new Holders();
    String refcount = "";
    for (Finding.Note note : finding.trace()) {
      json.writeStartObject();
      step(note, json);
      Optional<Count> count = Count.after(finding, note.step());
      refcount = count.isPresent() ? count.get().refcount() : refcount;
      json.writeStringField("count", count.map(Count::text).orElse(""));
      json.writeStringField("refcount", refcount);
      json.writeArrayFieldStart("holders");
      for (Holders.Holder holder : holders.after(note.step())) {
        json.writeStartObject();
        text("name", holder.name(), json);
        json.writeStringField("share", holder.share());
        json.writeStringField("link", holder.link().name().toLowerCase(Locale.ROOT));
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  /** How sure the finding is, what it assumes, and where else its cause shows. */
  private void grounds(Report.Entry entry, JsonGenerator json) throws IOException {
    Finding finding = entry.finding();
    json.writeStringField("confidence", Traces.name(finding.confidence()));
    json.writeStringField(
        "configuration", Printable.of(report.configurationOf(finding).orElse("")));
    json.writeArrayFieldStart("assumes");
    for (Finding.Premise premise : finding.premises()) {
      json.writeString(Printable.of(Traces.premise(finding, premise, names)));
    }
    json.writeEndArray();
    json.writeArrayFieldStart("related");
    for (Finding other : entry.related()) {
      json.writeString(Printable.of(Traces.position(other, names)));
    }
    json.writeEndArray();
  }

  private void step(Finding.Note note, JsonGenerator json) throws IOException {
    Span span = sources.firstLine(note.span());
    SourceLine line = sources.line(span.path(), span.line());
    place(span, json);
    json.writeNumberField("from", line.offset(span.column()));
    json.writeNumberField("to", line.offset(span.endColumn()));
    json.writeNumberField("depth", note.step().depth());
    text("label", note.message(), json);
    quoted
        .computeIfAbsent(span.path(), path -> new BitSet())
        .set(Math.max(1, span.line() - CONTEXT), span.line() + CONTEXT + 1);
  }

  private void files(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("files");
    for (Map.Entry<String, BitSet> file : quoted.entrySet()) {
      json.writeStartObject();
      text("path", names.of(file.getKey()), json);
      json.writeObjectFieldStart("lines");
      BitSet lines = file.getValue();
      int last = sources.text(file.getKey()).lineCount();
      for (int n = lines.nextSetBit(1); n >= 0 && n <= last; n = lines.nextSetBit(n + 1)) {
        json.writeStringField(Integer.toString(n), sources.line(file.getKey(), n).shown());
      }
      json.writeEndObject();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** The lines of a patch, each with its sign. */
  private static void fix(Finding finding, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("fix");
    for (Fix.Edit edit : finding.fix().map(Fix::edits).orElse(List.of())) {
      json.writeString("@@ line " + edit.line());
      for (String line : edit.removed()) {
        json.writeString("-" + Printable.of(line.replace("\t", "    ")));
      }
      for (String line : edit.added()) {
        json.writeString("+" + Printable.of(line.replace("\t", "    ")));
      }
    }
    json.writeEndArray();
  }

  private void place(Span span, JsonGenerator json) throws IOException {
    text("path", names.of(span.path()), json);
    json.writeNumberField("line", span.line());
  }

  private static void text(String field, String text, JsonGenerator json) throws IOException {
    json.writeStringField(field, Printable.of(text));
  }
}
