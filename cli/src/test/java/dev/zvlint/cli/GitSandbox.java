package dev.zvlint.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.BeforeEach;

/** A scratch folder that is a git repository, cut off from the settings of whoever runs tests. */
public abstract class GitSandbox extends Sandbox {
  @BeforeEach
  final void makeRepository() throws IOException {
    variables.put("PATH", System.getenv("PATH"));
    variables.put("HOME", folder.resolve(".home").toString());
    variables.put("GIT_CONFIG_NOSYSTEM", "1");
    write(".home/.gitconfig", "[user]\nname = test\nemail = test@example.invalid\n");
    sh("git init -q && mkdir -p .git/info && echo .home >.git/info/exclude");
  }

  protected void commit() throws IOException {
    sh("git add -A && git commit -q -m change");
  }

  /** Runs commands that must succeed, and returns what they print. */
  protected String sh(String script) throws IOException {
    ProcessBuilder builder = new ProcessBuilder("sh", "-ec", script).redirectErrorStream(true);
    builder.environment().clear();
    builder.environment().putAll(variables);
    Process process = builder.directory(folder.toFile()).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.onExit().join().exitValue(), output);
    return output;
  }
}
