package dev.zvlint.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.contrastsecurity.sarif.SarifSchema210;
import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.zvlint.event.Hazard;
import dev.zvlint.event.Step;
import dev.zvlint.ir.Site;
import dev.zvlint.rules.Finding;
import dev.zvlint.rules.Level;
import dev.zvlint.rules.Rules;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class SarifReporterTest extends ReporterTestBase {
  private static final String RESULT = "/results/0";
  private static final String PLACE = RESULT + "/locations/0/physicalLocation";
  private static final String NOTIFICATIONS = "/invocations/0/toolExecutionNotifications";
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
          .getSchema(SarifSchema210.class.getResourceAsStream("/schema/sarif-schema-2.1.0.json"));

  @Test
  void onlyAPublicWebPageIsGivenAsTheToolsHome() {
    String page = "https://example.invalid/a/zvlint";
    assertEquals(page, Origin.page(page + "\n").orElseThrow().toString());
    for (String other :
        List.of("", "${unset}", "/src/zvlint", "https://me:secret@example.invalid/a")) {
      assertTrue(Origin.page(other).isEmpty(), other);
    }
  }

  @Test
  void theSchemaRejectsAWrongLog() throws IOException {
    String log = Samples.write(Format.SARIF, samples.report(samples.doubleRelease()));
    String wrong = log.replace("\"startLine\":8", "\"startLine\":0");
    assertFalse(SCHEMA.validate(wrong, InputFormat.JSON).isEmpty());
  }

  @Test
  void rulesCarryWhatCodeScanningShows() throws IOException {
    JsonNode run = run(samples.report());
    assertTrue(run.get("results").isEmpty());
    assertEquals("1.2.3", run.at("/tool/driver/version").asText());
    JsonNode rules = run.at("/tool/driver/rules");
    assertEquals(Rules.all().size(), rules.size());
    for (JsonNode rule : rules) {
      for (String description : List.of("/shortDescription/text", "/fullDescription/text")) {
        int length = rule.at(description).asText().length();
        assertTrue(length > 0 && length <= 1024, rule.get("id") + description);
      }
      assertTrue(rule.at("/help/text").asText().contains("Correct:"));
      assertTrue(rule.at("/help/markdown").asText().contains("```c"));
      assertTrue(rule.at("/properties/tags/2").asText().matches("external/cwe/cwe-\\d+"));
      assertTrue(rule.at("/properties/precision").asText().matches("medium|high"));
      double severity = Double.parseDouble(rule.at("/properties/security-severity").textValue());
      assertTrue(severity > 0 && severity <= 10);
      boolean on = rule.at("/defaultConfiguration/enabled").asBoolean(true);
      assertTrue(!on || severity >= 7, "code scanning would pass " + rule.get("id"));
    }
  }

  @Test
  void aResultHasItsRuleFlowAndFingerprints() throws IOException {
    JsonNode run = run(samples.troubled(false, samples.releaseInCallee()));
    int index = run.at(RESULT + "/ruleIndex").asInt();
    assertEquals("release-of-borrowed", run.at("/tool/driver/rules/" + index + "/id").asText());
    assertEquals("src/b.c", run.at(PLACE + "/artifactLocation/uri").asText());
    JsonNode steps = run.at(RESULT + "/codeFlows/0/threadFlows/0/locations");
    assertEquals(List.of("src/b.c", "src/b.c", "lib/drop.h"), steps.findValuesAsText("uri"));
    assertEquals(List.of("0", "0", "1"), steps.findValuesAsText("nestingLevel"));
    JsonNode fingerprints = run.at(RESULT + "/partialFingerprints");
    assertEquals("print0", fingerprints.get("zvlint/v1").asText());
    assertEquals(
        LineHashes.of("drop(list);\n".getBytes(StandardCharsets.UTF_8)).get(0),
        fingerprints.get("primaryLocationLineHash").asText());
  }

  @Test
  void theMessageLinksToWhatIsAssumedAndRelated() throws IOException {
    JsonNode run = run(samples.doubtful(2));
    String text = run.at(RESULT + "/message/text").asText();
    String expected =
        " Confidence: low."
            + (" Assumes: " + Samples.assumed("first") + " ([line 1](1)).")
            + (" Assumes: " + Samples.assumed("second") + " ([lib/drop.h:2](2)).")
            + " Same cause: [src/\\[r\\].c:1](3), [src/\\[r\\].c:2](4).";
    assertTrue(text.endsWith(expected), text);
    JsonNode linked = run.at(RESULT + "/relatedLocations");
    assertEquals(List.of("1", "2", "3", "4"), linked.findValuesAsText("id"));
    assertEquals(
        List.of("src/b.c", "lib/drop.h", "src/%5Br%5D.c", "src/%5Br%5D.c"),
        linked.findValuesAsText("uri"));
    assertEquals("low", run.at(RESULT + "/properties/confidence").asText());
    assertEquals("failure-is-ignored", run.at(RESULT + "/properties/assumes/0").asText());
  }

  @Test
  void tooManyRelatedPlacesAreCounted() throws IOException {
    JsonNode result = run(samples.doubtful(SarifResults.MOST_RELATED + 1)).at(RESULT);
    assertEquals(SarifResults.MOST_RELATED, result.get("relatedLocations").size());
    assertTrue(result.at("/message/text").asText().endsWith("(100), and 3 more places."));
  }

  @Test
  void hiddenFindingsAreCounted() throws IOException {
    JsonNode run = run(samples.doubtful(0));
    assertEquals(2, run.at("/properties/hidden").asInt());
    assertEquals(
        "Findings not shown: 2 less certain, which --confidence low shows.",
        run.at(NOTIFICATIONS + "/0/message/text").asText());
  }

  @Test
  void regionsAreOneLineInUtf16Columns() throws IOException {
    Site site = samples.file("my ext/a#.c", "/*😀*/use(a,\n z);\n").at("use(a,\n z)");
    JsonNode run = run(samples.report(Samples.at(site)));
    assertEquals("utf16CodeUnits", run.get("columnKind").asText());
    assertEquals("my%20ext/a%23.c", run.at(PLACE + "/artifactLocation/uri").asText());
    assertEquals(
        Samples.parse("{\"startLine\":1,\"startColumn\":7,\"endLine\":1,\"endColumn\":13}"),
        run.at(PLACE + "/region"));
  }

  @Test
  void skippedCodeAndFailedFilesAreNotifications() throws IOException {
    JsonNode run = run(samples.troubled(false));
    assertEquals(
        List.of("failed-file", "skipped-code", "unused-suppression", "notice"),
        run.at(NOTIFICATIONS).findValuesAsText("id"));
    assertEquals("Skipped `f`: syntax error.", run.at(NOTIFICATIONS + "/1/message/text").asText());
    assertEquals(7, run.at(NOTIFICATIONS + "/1").findValue("startLine").asInt());
    assertFalse(run.at("/invocations/0/executionSuccessful").asBoolean());
  }

  @Test
  void sourceTextMakesNoLinkOrPlaceholder() throws IOException {
    JsonNode run = run(samples.report(samples.withActiveText("a.c")));
    String text = run.at(RESULT + "/message/text").asText();
    assertTrue(text.contains("<U+001B>\\[2J<U+202E>\\[a\\](b){{0}}"), text);
  }

  @Test
  void tooManyResultsAreCutToTheMostSerious() throws IOException {
    Finding error = samples.doubleRelease();
    Report report =
        samples.report(error.withLevel(Level.NOTE), error.withLevel(Level.WARNING), error);
    StringWriter out = new StringWriter();
    List<String> omissions =
        new SarifReporter(report, new SarifReporter.Limits(2, 1_000_000)).write(out);
    JsonNode run = validated(out.toString());
    assertEquals(List.of("error", "warning"), run.get("results").findValuesAsText("level"));
    assertTrue(omissions.get(0).contains("2 most serious of 3 findings"), omissions.get(0));
    assertEquals("truncated", run.at(NOTIFICATIONS + "/0/descriptor/id").asText());
  }

  @Test
  void tooLargeALogIsCutUntilItFits() throws IOException {
    Site site = samples.file("a.c", "use(z);").at("use(z)");
    Random random = new Random(1);
    Finding[] findings = new Finding[600];
    Arrays.setAll(findings, i -> Samples.finding(Hazard.Kind.LOST, "v" + random.nextLong(), site));
    StringWriter out = new StringWriter();
    int limit = gzippedSize(Samples.write(Format.SARIF, samples.report())) + 5000;
    List<String> omissions =
        new SarifReporter(samples.report(findings), new SarifReporter.Limits(1000, limit))
            .write(out);
    int size = gzippedSize(out.toString());
    int kept = validated(out.toString()).get("results").size();
    assertTrue(size <= limit && kept > 0, size + " bytes, " + kept + " results");
    assertTrue(omissions.get(0).contains(kept + " most serious of 600"), omissions.get(0));
  }

  @Test
  void tooLongAFlowKeepsItsEnds() throws IOException {
    Site site = samples.file("a.c", "use(z);").at("use(z)");
    Step[] steps = new Step[SarifResults.MOST_STEPS + 5];
    Arrays.setAll(steps, i -> Samples.step(Step.Action.ADDREF, site, "", i, 0));
    JsonNode flow =
        run(samples.report(Samples.finding(Hazard.Kind.LOST, "z", site, steps)))
            .at(RESULT + "/codeFlows/0");
    List<String> labels = flow.get("threadFlows").findValuesAsText("text");
    assertEquals(SarifResults.MOST_STEPS, labels.size());
    assertTrue(labels.get(0).endsWith("owns 0]"));
    assertTrue(labels.get(labels.size() - 1).endsWith("owns " + (steps.length - 1) + "]"));
    assertEquals("Left out 5 steps after the first.", flow.at("/message/text").asText());
  }

  private static int gzippedSize(String log) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
      gzip.write(log.strip().getBytes(StandardCharsets.UTF_8));
    }
    return packed.size();
  }

  private static JsonNode run(Report report) throws IOException {
    return validated(Samples.write(Format.SARIF, report));
  }

  private static JsonNode validated(String log) throws IOException {
    assertEquals(List.of(), SCHEMA.validate(log, InputFormat.JSON));
    JsonNode json = Samples.parse(log);
    assertTrue(json.get("$schema").asText().endsWith("sarif-schema-2.1.0.json"));
    return json.at("/runs/0");
  }
}
