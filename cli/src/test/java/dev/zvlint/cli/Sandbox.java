package dev.zvlint.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.zvlint.cli.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A scratch folder in which tests run the command line, in their own process. */
public abstract class Sandbox {
  /** How people's editors save text. */
  public enum Saved {
    BOM,
    CRLF,
    CR,
    UTF_16,
    LATIN_1,
    NO_FINAL_NEWLINE;

    public byte[] encode(String text) {
      return switch (this) {
        case BOM -> ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8);
        case CRLF -> text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8);
        case CR -> text.replace("\n", "\r").getBytes(StandardCharsets.UTF_8);
        case UTF_16 -> text.getBytes(StandardCharsets.UTF_16);
        case LATIN_1 -> text.getBytes(StandardCharsets.ISO_8859_1);
        case NO_FINAL_NEWLINE -> text.stripTrailing().getBytes(StandardCharsets.UTF_8);
      };
    }
  }

  public record Result(int exit, String out, String err) {}

  protected static final String CLEAN = "PHP_FUNCTION(clean)\n{\n\tRETURN_TRUE;\n}\n";

  protected Path folder;
  protected Path workingDirectory;
  protected final Map<String, String> variables = new HashMap<>();
  protected boolean terminal;

  @BeforeEach
  final void enter(@TempDir Path scratch) throws IOException {
    folder = scratch.toRealPath();
    workingDirectory = folder;
  }

  /** Six lines, with a double release on the fifth. */
  protected static String releasesTwice(String name) {
    return leaks(name).replace("}", "\tzend_string_release(s);\n".repeat(2) + "}");
  }

  /** Four lines, with a leak on the third. */
  protected static String leaks(String name) {
    return "PHP_FUNCTION(" + name + ")\n{\n\tzend_string *s = zend_string_init(\"a\", 1, 0);\n}\n";
  }

  protected static String resource(String name) throws IOException {
    try (InputStream in = Sandbox.class.getResourceAsStream("/" + name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  protected Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  protected String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  protected Console console(StringWriter out, StringWriter err) {
    return new Console(workingDirectory, variables, out, new PrintWriter(err), terminal, terminal);
  }

  protected Console console() {
    return console(new StringWriter(), new StringWriter());
  }

  protected Result run(String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit = Main.run(console(out, err), args);
    return new Result(exit, out.toString(), err.toString());
  }

  /** Runs {@code check}, and gives each finding as "path:line level rule". */
  protected List<String> findings(String... args) throws IOException {
    List<String> all = new ArrayList<>(List.of("check", "--format", "json"));
    all.addAll(List.of(args));
    Result result = run(all.toArray(String[]::new));
    List<String> found = new ArrayList<>();
    for (JsonNode finding : new ObjectMapper().readTree(result.out()).path("findings")) {
      String place = finding.get("path").asText() + ":" + finding.get("line");
      found.add(place + " " + finding.get("level").asText() + " " + finding.get("rule").asText());
    }
    assertEquals(found.isEmpty() ? 0 : 1, result.exit(), result.err());
    return found;
  }

  /** Asserts that a command prints this one line, and nothing else, and exits 2. */
  protected void assertRefused(String message, String... args) {
    assertEquals(new Result(2, "", "zvlint: " + message + "\n"), run(args));
  }
}
