package dev.zvlint.cli.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.cli.Sandbox;
import dev.zvlint.cli.io.UserError;
import dev.zvlint.event.Confidence;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.project.Request;
import dev.zvlint.rules.Level;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ConfigReaderTest extends Sandbox {
  @ParameterizedTest
  @EnumSource
  void readsVersionOneHoweverItWasSaved(Saved saved) throws IOException {
    Files.write(folder.resolve("zvlint.toml"), saved.encode(resource("formats/zvlint-v1.toml")));
    Config expected =
        new Config(
            List.of(new PhpVersion(7, 4)),
            false,
            new Request.Flags(
                List.of(folder.resolve("include")), Map.of("FAST", "1", "LEVEL", "2")),
            List.of("vendor/", "*_generated.c"),
            true,
            Confidence.MEDIUM,
            FailOn.ERROR,
            Optional.of(folder.resolve("ci/known.txt")),
            List.of(
                new Request.ModelText("zvlint.toml", 11, "keep(table, value) = consume(*value)"),
                new Request.ModelText("zvlint.toml", 13, "drop(s) = consume(s)\n")),
            Map.of("leak", Optional.of(Level.ERROR), "needless-dup", Optional.empty()),
            Map.of());
    assertEquals(expected, ConfigReader.read(folder, console()));
  }

  @Test
  void anEmptyFileMeansTheDefaults() throws IOException {
    assertEquals(Config.DEFAULT, parse(""));
  }

  @Test
  void readsTheConfidence() throws IOException {
    assertEquals(Confidence.HIGH, parse("confidence = \"high\"").confidence());
  }

  @Test
  void theVersionOfPhpNeedsNoQuotes() throws IOException {
    assertEquals(List.of(new PhpVersion(8, 0)), parse("php = 8.0").php());
  }

  @Test
  void theVersionOfTheFormatMayHaveQuotes() throws IOException {
    assertEquals(Config.DEFAULT, parse("version = \"1\""));
  }

  @Test
  void theManualsExampleIsValid() throws IOException {
    String manual = Files.readString(Path.of("../docs/configuration.md"));
    int start = manual.indexOf("```toml\n") + "```toml\n".length();
    Config config = parse(manual.substring(start, manual.indexOf("```", start)));
    assertEquals(Optional.of(Level.ERROR), config.levels().get("leak"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ~~exlude = [] | 3: unknown key 'exlude'; did you mean 'excludes'?
          fail_on = "error" | 1: unknown key 'fail_on'; did you mean 'fail-on'?
          ~[rule] | 2: unknown key 'rule'; did you mean 'rules'?
          [rules]~leek = "off" | 2: unknown rule 'leek'; did you mean 'leak'?
          [rules]~leak = false | 2: 'false' is not one of note, warning, error, off
          [rules]~php = "8.1" | 2: 'php' is not a rule, and belongs above [rules]
          leak = "off" | 1: 'leak' is a rule, and belongs under [rules]
          rules = ["leak"] | 1: 'rules' must be a table
          includes = "a" | 1: 'includes' must be a list of strings
          defines = [~"A",~2] | 3: each item of 'defines' must be a string
          defines = ["-DA"] | 1: '-DA' is not of the form NAME or NAME=VALUE
          strict = "yes" | 1: 'strict' must be true or false
          php = "8.9" | 1: unsupported PHP version '8.9'
          future = 1~version = 2 | 2: 'version' must be 1
          ~php = "8.2 | 2: invalid TOML:
          strict = true~strict = true | 2: invalid TOML:
          ~<<<<<<< HEAD | 2: unresolved merge conflict
          """)
  void aMistakeGetsItsLine(String text, String start) {
    String message =
        assertThrows(UserError.class, () -> parse(text.replace('~', '\n'))).getMessage();
    assertTrue(message.startsWith("zvlint.toml:" + start), message);
  }

  private Config parse(String text) throws IOException {
    write("zvlint.toml", text);
    return ConfigReader.read(folder, console());
  }
}
