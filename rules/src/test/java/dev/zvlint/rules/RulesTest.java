package dev.zvlint.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.event.Hazard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RulesTest {
  @Test
  void eachKindBelongsToExactlyOneRule() {
    List<Hazard.Kind> claimed = Rules.all().stream().flatMap(r -> r.kinds().stream()).toList();
    assertEquals(List.of(Hazard.Kind.values()), claimed.stream().sorted().toList());
  }

  @Test
  void rulesAreFoundByTheirIds() {
    for (Rule rule : Rules.all()) {
      assertEquals(Optional.of(rule), Rules.byId(rule.id()));
    }
    assertEquals(Optional.empty(), Rules.byId("leaks"));
  }

  @Test
  void onlyDormantHazardsAndRequestMemoryLostInBailoutNeedStrict() {
    List<Hazard> hazards =
        Arrays.stream(Hazard.Kind.values())
            .map(kind -> Hazards.of(kind, Hazard.Noun.VALUE, "", "", List.of()))
            .toList();
    assertEquals(
        List.of(Hazard.Kind.REQUEST_LOST_IN_BAILOUT),
        hazards.stream().filter(Rules::strictOnly).map(Hazard::kind).toList());
    assertTrue(
        hazards.stream().map(hazard -> hazard.withDormant(true)).allMatch(Rules::strictOnly));
  }

  @Test
  void explanationHoldsTheWholePage() {
    for (Rule rule : Rules.all()) {
      Rule.Doc doc = rule.doc();
      String text = Rules.explain(rule);
      assertNotEquals(doc.bad(), doc.good());
      for (String part : List.of(doc.summary(), doc.what(), doc.why(), doc.bad(), doc.good())) {
        part.lines().forEach(line -> assertTrue(text.contains(line), line));
      }
    }
  }

  @Test
  void pagesUnderDocsAreCurrent() throws IOException {
    Path folder = Path.of("..", "docs", "rules");
    Map<String, String> expected = new TreeMap<>(Map.of("README.md", Manual.index()));
    Rules.all().forEach(rule -> expected.put(rule.id() + ".md", Manual.markdown(rule)));
    if (Boolean.getBoolean("zvlint.updateDocs")) {
      Files.createDirectories(folder);
      for (Map.Entry<String, String> page : expected.entrySet()) {
        Files.writeString(folder.resolve(page.getKey()), page.getValue());
      }
    }
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(
          List.copyOf(expected.keySet()),
          files.map(file -> file.getFileName().toString()).sorted().toList());
    }
    for (Map.Entry<String, String> page : expected.entrySet()) {
      assertEquals(
          page.getValue(),
          Files.readString(folder.resolve(page.getKey())).replace("\r\n", "\n"),
          page.getKey() + " is stale: run the tests with -Dzvlint.updateDocs=true");
    }
  }
}
