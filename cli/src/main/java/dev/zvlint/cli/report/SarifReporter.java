package dev.zvlint.cli.report;

import com.contrastsecurity.sarif.Invocation;
import com.contrastsecurity.sarif.Notification;
import com.contrastsecurity.sarif.PropertyBag;
import com.contrastsecurity.sarif.ReportingConfiguration;
import com.contrastsecurity.sarif.Result;
import com.contrastsecurity.sarif.Run;
import com.contrastsecurity.sarif.SarifSchema210;
import com.contrastsecurity.sarif.Tool;
import com.contrastsecurity.sarif.ToolComponent;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** SARIF 2.1.0, within what GitHub code scanning accepts. */
final class SarifReporter {
  private static final URI SCHEMA =
      URI.create(
          "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json");

  /** The most that one file may hold. */
  record Limits(int results, int gzippedBytes) {
    /** GitHub allows 10 MB; the margin is for the fields that its upload action adds. */
    static final Limits GITHUB = new Limits(25_000, 9_500_000);
  }

  /** java-sarif omits a level of "warning", and readers would then take the rule's own level. */
  private interface ExplicitLevel {
    @JsonInclude(JsonInclude.Include.ALWAYS)
    @SuppressWarnings("UnusedMethod") // Jackson copies its annotation to the getters of that name.
    Object getLevel();
  }

  private final Report report;
  private final Limits limits;
  private final SarifResults converter;
  private final ObjectMapper mapper =
      new ObjectMapper(Json.factory())
          .addMixIn(Result.class, ExplicitLevel.class)
          .addMixIn(ReportingConfiguration.class, ExplicitLevel.class);

  SarifReporter(Report report, Limits limits) {
    this.report = report;
    this.limits = limits;
    this.converter = new SarifResults(report);
  }

  /** Writes the log, and says what it had to leave out. */
  List<String> write(Writer out) throws IOException {
    List<Report.Entry> entries = report.entries();
    List<Remark> remarks = Remark.of(report);
    int most = Math.min(limits.results(), Math.max(entries.size(), remarks.size()));
    while (true) {
      List<String> omissions = new ArrayList<>();
      addOmission(entries.size(), most, "findings", omissions);
      addOmission(remarks.size(), most, "notifications", omissions);
      List<Remark> kept = new ArrayList<>(remarks.subList(0, Math.min(most, remarks.size())));
      if (report.hidden().count() > 0) {
        String message = "findings not shown: " + new Totals(report).hidden();
        kept.add(new Remark(Remark.Kind.HIDDEN_FINDINGS, "", 0, message));
      }
      for (String omission : omissions) {
        kept.add(new Remark(Remark.Kind.TRUNCATED, "", 0, omission));
      }
      SarifSchema210 log = log(mostSerious(entries, most), kept);
      int size = gzippedSize(log);
      if (size <= limits.gzippedBytes() || most == 0) {
        mapper.writeValue(out, log);
        out.write('\n');
        return omissions;
      }
      most = (int) (most * 0.95 * limits.gzippedBytes() / size);
    }
  }

  private static void addOmission(int total, int most, String what, List<String> omissions) {
    if (total > most) {
      omissions.add(
          ("the SARIF holds only the " + most + " most serious of " + total + " " + what)
              + ", to stay within the limits of GitHub code scanning");
    }
  }

  private static List<Report.Entry> mostSerious(List<Report.Entry> entries, int most) {
    if (entries.size() <= most) {
      return entries;
    }
    List<Report.Entry> sorted = new ArrayList<>(entries);
    sorted.sort(Comparator.comparing((Report.Entry entry) -> entry.finding().level()).reversed());
    return sorted.subList(0, most);
  }

  private SarifSchema210 log(List<Report.Entry> entries, List<Remark> remarks) throws IOException {
    List<Result> results = new ArrayList<>();
    for (Report.Entry entry : entries) {
      results.add(converter.result(entry));
    }
    List<Notification> notifications = new ArrayList<>();
    for (Remark remark : remarks) {
      notifications.add(converter.notification(remark));
    }
    ToolComponent driver =
        new ToolComponent()
            .withName("zvlint")
            .withVersion(report.toolVersion())
            .withRules(SarifRules.all());
    Origin.repository().ifPresent(driver::setInformationUri);
    Invocation invocation =
        new Invocation()
            .withExecutionSuccessful(report.analysis().failures().isEmpty())
            .withToolExecutionNotifications(notifications);
    Run run =
        new Run()
            .withTool(new Tool().withDriver(driver))
            .withInvocations(List.of(invocation))
            .withColumnKind(Run.ColumnKind.UTF_16_CODE_UNITS)
            .withProperties(
                new PropertyBag().withAdditionalProperty("hidden", report.hidden().count()))
            .withResults(results);
    return new SarifSchema210()
        .with$schema(SCHEMA)
        .withVersion(SarifSchema210.Version._2_1_0)
        .withRuns(List.of(run));
  }

  private int gzippedSize(SarifSchema210 log) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
      mapper.writeValue(gzip, log);
    }
    return packed.size();
  }
}
