package dev.zvlint.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.ir.PhpVersion;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelLanguageTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          f => expected 'name(parameters) = effects'
          f{a,b(p) => a '{' is not closed
          [8.0] => expected versions, such as [7.0..7.4] or [8.0..]
          [6.0..] => '6.0' is not a supported PHP version
          f(p => expected ')' at the end
          f(p) = p; => expected a name at the end
          f(p) = p p => unexpected 'p'
          f(p) = q => 'q' is neither a parameter nor a kind
          f(p) = &q => '&q' does not name a parameter
          f(p) = 1x => '1x' is not a number
          f(p) = global("g) => a string is not closed
          f(p) = global(p) => 'global' takes a name in quotes
          f(p) = drop(p) => 'drop' is neither an effect nor a modelled function
          f(p) = set(p) => 'set' takes 2 arguments, not 1
          f(p) = release() => 'release' takes 1 to 2 arguments, not 0
          f(p) = efree(p, p) => 'efree' takes 1 arguments, not 2
          f(p) = is(p, 1) => argument 2 of 'is' must be a kind
          f(p) = f(p) => f refers to itself
          """)
  void anErrorNamesItsFileAndLine(String line, String problem) {
    String text = "# A comment.\ngood(p) =\n    use(p)\n" + line;
    ModelError error = assertThrows(ModelError.class, () -> extended("8.2", text));
    assertEquals("zvlint.toml:13: " + problem, error.getMessage());
  }

  @ParameterizedTest
  @CsvSource({"5.6, 1", "7.0, 2", "7.4, 2", "8.0, 1", "8.1, 3", "8.5, 3"})
  void aVersionHeaderSelectsEntries(String version, int expected) {
    Model model =
        extended(version, "f() = 1\n[7.0..7.4]\nf() = 2\n[8.1..]\nf() = 3\n[..]\ng() = 4");
    assertEquals(new Term.Int(expected), body(model, "f"));
    assertEquals(new Term.Int(4), body(model, "g"));
  }

  @Test
  void bracesGiveEveryCombination() {
    Model model = extended("8.2", "q_{push,pop}{,_ex} q_size(q)");
    assertEquals(
        Set.of("q_push", "q_push_ex", "q_pop", "q_pop_ex", "q_size"),
        model.names().stream().filter(model::isUserEntry).collect(Collectors.toSet()));
  }

  @Test
  void aTildeDerivesTheOtherLevelsOfIndirection() {
    Model model = extended("8.2", "Q~(z, n) = n");
    Term second = new Term.Name(1);
    Term.Invoke plain = (Term.Invoke) body(model, "Q");
    Term.Invoke indirect = (Term.Invoke) body(model, "Q_PP");
    assertEquals(second, body(model, "Q_P"));
    assertEquals(second, plain.entry().body());
    assertEquals(second, indirect.entry().body());
    assertEquals(List.of(new Term.Address(0), second), plain.arguments());
    assertEquals(List.of(new Term.Content(new Term.Name(0)), second), indirect.arguments());
  }

  @Test
  void casesBindLessTightlyThanSteps() {
    Term steps = new Term.Sequence(List.of(new Term.Int(1), new Term.Int(0)));
    assertEquals(
        new Term.Choice(List.of(steps, new Term.Int(-1))),
        body(extended("8.2", "f() = 1; SUCCESS\n    | FAILURE"), "f"));
  }

  @Test
  void aUserEntryReplacesABuiltInOne() {
    assertTrue(Model.of(PhpVersion.DEFAULT).entry("efree").orElseThrow().releases(0));
    assertFalse(extended("8.2", "efree(p)").entry("efree").orElseThrow().releases(0));
  }

  private static Term body(Model model, String name) {
    return model.entry(name).orElseThrow().body();
  }

  private static Model extended(String version, String text) {
    Model model = Model.of(PhpVersion.parse(version).orElseThrow());
    model.extend("zvlint.toml", 10, text);
    model.validate();
    return model;
  }
}
