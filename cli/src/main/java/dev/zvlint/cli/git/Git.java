package dev.zvlint.cli.git;

import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.UserError;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Runs git in one repository. */
public record Git(Path repository, Console console) {

  /** What a command prints, or empty if it fails or there is no git. */
  public Optional<String> output(String... args) {
    try {
      Process process = command(args).start();
      process.getOutputStream().close();
      try (InputStream out = process.getInputStream()) {
        String text = new String(out.readAllBytes(), StandardCharsets.UTF_8);
        return process.waitFor() == 0 ? Optional.of(text) : Optional.empty();
      }
    } catch (IOException e) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }

  /** The records of a command that was given -z, which must succeed. */
  public List<String> records(String... args) {
    Optional<String> output = output(args);
    if (output.isEmpty()) {
      throw new UserError("`git " + args[0] + "` failed in " + console.show(repository));
    }
    List<String> records = new ArrayList<>(List.of(output.get().split("\0", -1)));
    records.remove(records.size() - 1);
    return records;
  }

  ProcessBuilder command(String... args) {
    List<String> words = new ArrayList<>(List.of("git", "--literal-pathspecs"));
    words.addAll(List.of(args));
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .directory(repository.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().clear();
    builder.environment().putAll(console.variables());
    return builder;
  }
}
