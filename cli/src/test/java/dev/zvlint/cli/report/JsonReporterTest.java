package dev.zvlint.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.zvlint.rules.Finding;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class JsonReporterTest extends ReporterTestBase {
  @Test
  void holdsEveryDocumentedField() throws IOException {
    String expected =
        """
        {"version": 1,
         "findings": [{
           "rule": "release-of-borrowed", "level": "error", "path": "b.c",
           "line": 2, "column": 1, "endLine": 2, "endColumn": 11, "function": "zif_demo",
           "message": "`list` is released, but it is only borrowed from the caller",
           "help": "release it only on the paths that own a reference",
           "replay": "unconfirmed", "replayDetail": "unconfirmed: the runtime lacks parse",
           "confidence": "high", "assumes": [], "related": [], "fix": null,
           "fingerprint": "print0",
           "trace": [
             {"path": "b.c", "line": 1, "column": 7, "endLine": 1, "endColumn": 12, "depth": 0,
              "message": "`list` is borrowed from the calling script", "refcount": "n", "owned": 0},
             {"path": "b.c", "line": 2, "column": 1, "endLine": 2, "endColumn": 11, "depth": 0,
              "message": "the path enters `drop`"},
             {"path": "../lib/drop.h", "line": 2, "column": 5, "endLine": 2, "endColumn": 21,
              "depth": 1, "message": "this drops someone else's reference",
              "refcount": "n-1", "owned": -1}]}],
         "summary": {
           "files": 3, "functions": 120, "analysed": 119, "leftOut": 0, "census": 120,
           "bundled": 0, "libraries": [], "configurations": [],
           "unanalysedFiles": [], "leftOutFunctions": [],
           "skipped": [{"path": "c.c", "line": 7, "function": "f", "reason": "syntax error"}],
           "failed": [{"path": "d.c", "reason": "a binary file"}],
           "notices": ["this looks like PHP 5 code"],
           "suppressed": 2, "baselined": 5, "staleBaseline": 0, "earlier": 0, "hidden": 0,
           "unusedSuppressions": [
             {"path": "c.c", "line": 9, "message": "ignore[leak] matches no finding"}],
           "unmodelledCalls": 13, "inactiveLines": 10,
           "unmodelled": [{"name": "lib_call", "calls": 12}, {"name": "other", "calls": 1}],
           "inactive": [{"path": "c.c", "line": 20, "endLine": 29, "condition": "#ifdef ZTS"}]}}
        """;
    String json = Samples.write(Format.JSON, samples.troubled(true, samples.releaseInCallee()));
    assertEquals(Samples.parse(expected), Samples.parse(json));
  }

  @Test
  void saysWhatIsAssumedRelatedAndHidden() throws IOException {
    JsonNode json = Samples.parse(Samples.write(Format.JSON, samples.doubtful(20)));
    assertEquals("low", json.at("/findings/0/confidence").asText());
    JsonNode assumes = json.at("/findings/0/assumes");
    assertEquals(
        List.of(Samples.assumed("first"), Samples.assumed("second")),
        assumes.findValuesAsText("message"));
    assertEquals("failure-is-ignored", assumes.at("/0/guess").asText());
    assertEquals(List.of("src/b.c", "lib/drop.h"), assumes.findValuesAsText("path"));
    assertEquals(List.of("1", "2"), assumes.findValuesAsText("line"));
    assertEquals(
        Samples.parse(
            """
            {"path": "src/[r].c", "line": 20, "column": 3, "function": "zif_demo"}
            """),
        json.at("/findings/0/related/19"));
    assertEquals(2, json.at("/summary/hidden").asInt());
  }

  @Test
  void leavesOutReplayAndStatsThatWereNotMade() throws IOException {
    Finding finding = Samples.at(samples.file("a.c", "use(z);").at("use(z)"));
    JsonNode json = Samples.parse(Samples.write(Format.JSON, samples.report(finding)));
    assertFalse(json.at("/findings/0").has("replay"));
    assertFalse(json.at("/summary").has("unmodelled"));
    assertEquals("a.c", json.at("/findings/0/trace/0/path").asText());
  }

  @Test
  void carriesAnyTextExactlyInPlainAscii() throws IOException {
    String json = Samples.write(Format.JSON, samples.report(samples.withActiveText("a.c")));
    assertTrue(json.chars().allMatch(c -> c == '\n' || (c >= ' ' && c <= '~')), json);
    assertTrue(
        Samples.parse(json).at("/findings/0/message").asText().contains(Samples.ACTIVE_TEXT));
  }
}
