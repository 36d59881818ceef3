package dev.zvlint.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** From C source to exit code, for a finding that rests on a bold guess. */
class ConfidenceTest extends Sandbox {
  private static final String UNSURE =
      """
      static int fetch_level(zval *out)
      {
        int level;
        if (meter_read(&level) != 0) {
          return FAILURE;
        }
        ZVAL_LONG(out, level);
        return SUCCESS;
      }

      PHP_FUNCTION(meter_level)
      {
        zval level;
        fetch_level(&level);
        RETURN_COPY_VALUE(&level);
      }
      """;
  private static final String IGNORED =
      UNSURE.replace("VALUE(&level);", "VALUE(&level); // zvlint: ignore[uninitialized-zval]");
  private static final List<String> SHOWN = List.of("a.c:15 error uninitialized-zval");

  @BeforeEach
  void writeSource() throws IOException {
    write("a.c", UNSURE);
  }

  @Test
  void byDefaultItIsCountedAndDoesNotFail() throws IOException {
    Result result = run("check");
    assertEquals(0, result.exit());
    String summary = "No findings (not shown: 1 less certain, which --confidence low shows).";
    assertTrue(result.out().contains(summary), result.out());
    assertEquals(1, json().at("/summary/hidden").asInt());
    assertEquals(List.of(), findings("--strict"));
  }

  @Test
  void theFlagShowsItWithWhatItAssumes() throws IOException {
    assertEquals(SHOWN, findings("--confidence", "low"));
    JsonNode json = json("--confidence=low");
    assertEquals("low", json.at("/findings/0/confidence").asText());
    assertEquals(4, json.at("/findings/0/assumes/0/line").asInt());
    assertTrue(json.at("/findings/0/assumes/0/message").asText().contains("meter_read"));
    assertEquals(0, json.at("/summary/hidden").asInt());
  }

  @Test
  void aFaultThatReplayCannotBringAboutIsNotHigh() throws IOException {
    write(
        "a.c",
        """
        PHP_FUNCTION(root_of_two)
        {
          zend_long n;
          zend_parse_parameters(ZEND_NUM_ARGS(), "l", &n);
          zend_string *text = zend_string_init("a", 1, 0);
          if (n * n == 2) {
            RETURN_FALSE;
          }
          RETURN_STR(text);
        }
        """);
    assertEquals("medium", json().at("/findings/0/confidence").asText());
    assertEquals(List.of(), findings("--confidence", "high"));
    assertEquals(1, json("--confidence", "high").at("/summary/hidden").asInt());
    assertEquals(0, run("check", "--confidence", "high").exit());
    assertEquals(List.of("a.c:5 warning leak"), findings("--confidence", "high", "--no-replay"));
  }

  @Test
  void aCachedRunSaysTheSame() throws IOException {
    variables.put("ZVLINT_CACHE_DIR", folder.resolve(".cache").toString());
    JsonNode cold = json("--confidence", "low");
    assertTrue(Files.isDirectory(folder.resolve(".cache")));
    assertEquals(cold, json("--confidence", "low"));
    assertEquals(List.of(), findings());
  }

  @Test
  void theConfigurationSetsTheLevelAndTheFlagWins() throws IOException {
    write("zvlint.toml", "confidence = \"low\"\n");
    assertEquals(SHOWN, findings());
    assertEquals(List.of(), findings("--confidence", "medium"));
  }

  @Test
  void aSureFindingShowsAtHigh() throws IOException {
    write("b.c", leaks("b"));
    assertEquals(List.of("b.c:3 warning leak"), findings("--confidence", "high"));
  }

  @Test
  void anUnknownLevelIsRefused() throws IOException {
    String problem = ": 'sure' is not one of high, medium, low";
    assertRefused("--confidence" + problem, "check", "--confidence", "sure");
    assertRefused("--confidence" + problem, "baseline", "--confidence", "sure");
    write("zvlint.toml", "\nconfidence = \"sure\"\n");
    assertRefused("zvlint.toml:2" + problem, "check");
  }

  @Test
  void anIgnoreCommentForItIsNotUnused() throws IOException {
    write("a.c", IGNORED);
    assertEquals(0, run("check", "--strict").exit());
    JsonNode summary = json().get("summary");
    assertEquals("[]", summary.get("unusedSuppressions").toString());
    assertEquals(1, summary.get("suppressed").asInt());
    assertEquals(0, summary.get("hidden").asInt());
  }

  @Test
  void theBaselineRecordsAndKeepsItAtAnyLevel() throws IOException {
    String fingerprint = json("--confidence", "low").at("/findings/0/fingerprint").asText();
    assertEquals(0, run("baseline", "--confidence", "low").exit());
    String recorded = read("zvlint-baseline.txt");
    assertTrue(recorded.endsWith(" uninitialized-zval " + fingerprint + "\n"), recorded);
    assertEquals(0, run("baseline", "--confidence", "high").exit());
    assertEquals(recorded, read("zvlint-baseline.txt"));
    JsonNode summary = json().get("summary");
    assertEquals(1, summary.get("baselined").asInt());
    assertEquals(0, summary.get("hidden").asInt());
    assertEquals(List.of(), findings("--confidence", "low"));
  }

  private JsonNode json(String... flags) throws IOException {
    List<String> args = new ArrayList<>(List.of("check", "--format", "json"));
    args.addAll(List.of(flags));
    return new ObjectMapper().readTree(run(args.toArray(String[]::new)).out());
  }
}
