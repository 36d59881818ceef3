package dev.zvlint.cli.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.cli.Sandbox;
import dev.zvlint.cli.io.UserError;
import dev.zvlint.project.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CompileCommandsTest extends Sandbox {
  private static final String DATABASE =
      """
      [{"directory": "build", "file": "../a.c", "output": {"ignored": []},
        "arguments": ["cc", "-I", "../inc", "-DA", "-D", "B=x y", "-DC", "-UC", "/Include/z.c"]},
       {"directory": ".", "file": "a.c", "command": "cc -DSECOND_ENTRY a.c"},
       {"directory": ".", "file": "b.c", "command": "cc -iquote 'my inc' -DV=\\\\\\"1\\\\\\" b.c"},
       {"directory": ".", "file": "c.c", "command": "C:\\\\VC\\\\cl.exe /DWIN /Iwin c.c"}]
      """;

  @ParameterizedTest
  @EnumSource
  void readsBothFormsOfEntry(Saved saved) throws IOException {
    Files.write(folder.resolve("compile_commands.json"), saved.encode(DATABASE));
    assertEquals(
        Map.of(
            folder.resolve("a.c"), flags("inc", Map.of("A", "1", "B", "x y"), "C"),
            folder.resolve("b.c"), flags("my inc", Map.of("V", "\"1\"")),
            folder.resolve("c.c"), flags("win", Map.of("WIN", "1"))),
        CompileCommands.read(folder, console()));
  }

  @Test
  void splitsCommandsAsAShellDoes() {
    assertEquals(
        List.of("cc", "a b", "c d", "e\\f", "-DX=\"g\"", "C:\\inc"),
        CompilerFlags.split(" cc\u00A0 a\\ b \"c d\" 'e\\f' \"-DX=\\\"g\\\"\" C:\\inc"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {} | 1: expected a list of compile commands
          ~ | 1: expected a list of compile commands
          [~3] | 2: expected an object
          [~{"file": "a.c"}] | 2: an entry needs
          [{"file":~7}] | 2: expected a string
          [~{"file": "a.c", | 2: invalid JSON:
          []~[] | 2: expected nothing after the list
          """)
  void aMistakeGetsItsLine(String text, String start) throws IOException {
    Path file = write("db.json", text.replace('~', '\n'));
    String message =
        assertThrows(UserError.class, () -> CompileCommands.read(file, console())).getMessage();
    assertTrue(message.startsWith("db.json:" + start), message);
  }

  private CompileCommands.Entry flags(
      String include, Map<String, String> defines, String... undefines) {
    return new CompileCommands.Entry(
        new Request.Flags(List.of(folder.resolve(include)), defines, Set.of(undefines), List.of()),
        List.of());
  }
}
