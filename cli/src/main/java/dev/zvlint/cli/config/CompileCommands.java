package dev.zvlint.cli.config;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.Mirror;
import dev.zvlint.cli.io.TextFiles;
import dev.zvlint.cli.io.UserError;
import dev.zvlint.project.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads each file's preprocessor flags from a JSON compilation database. */
public final class CompileCommands {
  /** A file's flags, and a sentence about each that had to be left out. */
  public record Entry(Request.Flags flags, List<String> notices) {}

  private final JsonParser json;
  private final Path folder;
  private final String shown;
  private final Map<Path, Entry> flags = new HashMap<>();

  private CompileCommands(JsonParser json, Path folder, String shown) {
    this.json = json;
    this.folder = folder;
    this.shown = shown;
  }

  /**
   * Reads a database, or the one in a folder. A file listed twice takes its first entry. Every path
   * in the result is {@link #real}.
   */
  public static Map<Path, Entry> read(Path given, Console console) {
    Mirror mirror = Mirror.of(console);
    boolean isFolder = Files.isDirectory(mirror.input(given));
    Path file = mirror.input(isFolder ? given.resolve("compile_commands.json") : given);
    Path folder = mirror.original(file).resolve("..").normalize();
    String shown = console.show(file);
    try (JsonParser json = new JsonFactory().createParser(TextFiles.read(file, shown).text())) {
      return new CompileCommands(json, folder, shown).entries();
    } catch (JsonProcessingException e) {
      JsonLocation location = e.getLocation();
      String cause = e.getOriginalMessage().split(": expected close marker", 2)[0];
      throw new UserError(
          shown, location == null ? 1 : location.getLineNr(), "invalid JSON: " + cause);
    } catch (IOException e) {
      throw new UserError(shown + ": " + TextFiles.reason(e));
    }
  }

  /** A path without symbolic links, as far as it exists. */
  public static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      Path parent = path.getParent();
      Path name = path.getFileName();
      return parent == null || name == null ? path : real(parent).resolve(name).normalize();
    }
  }

  private Map<Path, Entry> entries() throws IOException {
    expect(json.nextToken() == JsonToken.START_ARRAY, "a list of compile commands");
    while (json.nextToken() != JsonToken.END_ARRAY) {
      expect(json.currentToken() == JsonToken.START_OBJECT, "an object for each compile command");
      entry();
    }
    expect(json.nextToken() == null, "nothing after the list");
    return flags;
  }

  private void entry() throws IOException {
    String where = where();
    String directory = "";
    String file = "";
    String command = "";
    List<String> arguments = new ArrayList<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      json.nextToken();
      switch (key) {
        case "directory" -> directory = string();
        case "file" -> file = string();
        case "command" -> command = string();
        case "arguments" -> {
          expect(json.currentToken() == JsonToken.START_ARRAY, "a list of arguments");
          while (json.nextToken() != JsonToken.END_ARRAY) {
            arguments.add(string());
          }
        }
        default -> json.skipChildren();
      }
    }
    if (file.isEmpty() || (command.isEmpty() && arguments.isEmpty())) {
      throw new UserError(where + ": an entry needs \"file\", and \"command\" or \"arguments\"");
    }
    Path base = CompilerFlags.path(folder, directory, where);
    List<String> words = arguments.isEmpty() ? CompilerFlags.split(command) : arguments;
    flags.putIfAbsent(
        CompilerFlags.path(base, file, where), CompilerFlags.read(words, base, where));
  }

  private String string() throws IOException {
    expect(json.currentToken() == JsonToken.VALUE_STRING, "a string");
    return json.getText();
  }

  private void expect(boolean met, String expected) {
    if (!met) {
      throw new UserError(where() + ": expected " + expected);
    }
  }

  private String where() {
    return shown + ":" + Math.max(1, json.currentTokenLocation().getLineNr());
  }
}
