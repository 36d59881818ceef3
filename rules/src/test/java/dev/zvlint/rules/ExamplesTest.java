package dev.zvlint.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.zvlint.ir.PhpVersion;
import dev.zvlint.project.Analysis;
import dev.zvlint.project.Analyzer;
import dev.zvlint.project.Progress;
import dev.zvlint.project.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Analyses the examples on the rules' pages, with every rule on. */
class ExamplesTest {
  @TempDir Path root;

  static Stream<String> ruleIds() {
    return Rules.all().stream().map(Rule::id);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("ruleIds")
  void theBadExampleDrawsItsRuleAlone(String id) throws IOException {
    assertEquals(List.of(id), rulesDrawnBy(Rules.byId(id).orElseThrow().doc().bad()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("ruleIds")
  void theGoodExampleDrawsNothing(String id) throws IOException {
    assertEquals(List.of(), rulesDrawnBy(Rules.byId(id).orElseThrow().doc().good()), id);
  }

  private List<String> rulesDrawnBy(String example) throws IOException {
    List<Path> files = List.of(Files.writeString(root.resolve("example.c"), example));
    Request request =
        new Request(
            root,
            files,
            List.of(),
            files,
            PhpVersion.DEFAULT,
            Request.Flags.NONE,
            Map.of(),
            List.of(),
            1,
            Optional.empty());
    Analysis analysis = Analyzer.analyse(request, Progress.SILENT);
    assertEquals(List.of(), analysis.failures());
    assertEquals(List.of(), analysis.skipped());
    assertEquals(example.lines().filter("{"::equals).count(), analysis.analysed(), "functions");
    return analysis.hazards().stream().map(hazard -> Rules.forKind(hazard.kind()).id()).toList();
  }
}
