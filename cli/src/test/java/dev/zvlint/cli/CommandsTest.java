package dev.zvlint.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.cli.io.Console;
import dev.zvlint.rules.Rule;
import dev.zvlint.rules.Rules;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest extends Sandbox {
  @Test
  void printsTheVersionOfTheBuild() {
    Result result = run("--version");
    assertEquals(0, result.exit());
    assertTrue(result.out().matches("zvlint \\d+\\.\\d+\\.\\d+\\S*\n"), result.out());
  }

  @Test
  void helpIsOutputOnlyWhenAskedFor() {
    Result asked = run("--help");
    assertEquals(0, asked.exit());
    assertTrue(asked.out().contains("baseline"));
    assertEquals(new Result(2, "", asked.out()), run());
  }

  @Test
  void helpAndCompletionTakeAWord() {
    assertEquals(run("--help"), run("help"));
    assertEquals(run("check", "--help"), run("help", "check"));
    assertRefused("unknown command 'chek'; did you mean 'check'?", "help", "chek");
    assertTrue(run("completion", "bash").out().contains("complete -F"));
    assertRefused("completion: 'fish' is not one of bash, zsh", "completion", "fish");
  }

  @Test
  void helpAndManualListEveryFlag() throws IOException {
    String help = run("check", "--help").out() + run("baseline", "--help").out();
    String manual = Files.readString(Path.of("../docs/command-line.md"));
    for (Flag flag : Flag.values()) {
      assertTrue(help.contains(flag.spelling()), flag.spelling());
      assertTrue(manual.contains("| `" + flag.spelling()), flag.spelling());
    }
    assertFalse(run("baseline", "--help").out().contains("--format"));
  }

  @Test
  void listsAndExplainsEveryRule() {
    List<String> lines = run("rules").out().lines().toList();
    assertEquals(Rules.all().size(), lines.size());
    for (int i = 0; i < lines.size(); i++) {
      Rule rule = Rules.all().get(i);
      assertTrue(lines.get(i).startsWith(rule.id() + " ") && lines.get(i).endsWith(rule.summary()));
      assertEquals(!rule.onByDefault(), lines.get(i).contains("note, off"));
      assertEquals(new Result(0, Rules.explain(rule), ""), run("explain", rule.id()));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          chek | unknown command 'chek'; did you mean 'check'?
          src/a.c | no command given; did you mean 'zvlint check src/a.c'?
          rules all | unexpected argument 'all'
          explain lek | explain: unknown rule 'lek'; did you mean 'leak'?
          check --formt=json | unknown option '--formt'; did you mean '--format'?
          check --format xml | --format: 'xml' is not one of text, concise, json, sarif, github, markdown, html
          check --fail-on all | --fail-on: 'all' is not one of note, warning, error, never
          check --php 9.0 | --php: unsupported PHP version '9.0'; use 5.6, 7.0 to 7.4, or 8.0 to 8.5
          check --enable leak,double | --enable: unknown rule 'double'; did you mean 'double-release'?
          check --threads 0 | --threads: '0' is not a number from 1 to 1024
          check --threads many | --threads: 'many' is not a number from 1 to 1024
          check -D 1x | -D: '1x' is not of the form NAME or NAME=VALUE
          check --no-replay --confirmed-only | --confirmed-only cannot be used with --no-replay
          check --output a.c b.c | --output: a.c is a source file's name
          check absent.c | absent.c: no such file or folder
          check -p absent.json | absent.json: no such file
          check | no C, C++ or Java source file in .
          check --php | Missing required parameter for option '--php' (VERSION); see `zvlint check --help`
          """)
  void aBadCommandLineGetsOneLine(String commandLine, String message) {
    assertRefused(message, commandLine.split(" "));
  }

  @Test
  void controlCharactersNeverReachTheTerminal() {
    assertRefused("?[2J?.c: no such file or folder", "check", "\033[2J\n.c");
  }

  @Test
  void anInternalErrorIsOneLineUnlessDebugging() {
    assertEquals(1, errorOfBrokenOutput().lines().count());
    variables.put("ZVLINT_DEBUG", "1");
    assertTrue(errorOfBrokenOutput().contains("\tat dev.zvlint."));
  }

  private String errorOfBrokenOutput() {
    StringWriter broken =
        new StringWriter() {
          @Override
          public void write(String text) {
            throw new IllegalStateException("broken");
          }
        };
    StringWriter err = new StringWriter();
    Console console = new Console(folder, variables, broken, new PrintWriter(err), false, false);
    assertEquals(2, Main.run(console, "rules"));
    return err.toString();
  }
}
