package dev.zvlint.cli;

import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.HeapWatch;
import dev.zvlint.cli.io.TextFiles;
import dev.zvlint.cli.io.UserError;
import dev.zvlint.cli.io.Utf8;
import dev.zvlint.model.ModelError;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** The entry point: runs a command, and turns every failure into one line and exit code 2. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Console console = processConsole();
    HeapWatch.begin(console, Exit.FAILED.code());
    System.exit(run(console, args));
  }

  /** Runs a command line and returns its exit code. */
  public static int run(Console console, String... args) {
    try {
      Optional<Invocation> plain = Invocation.ofPlainCheck(args);
      Exit exit =
          plain.isPresent()
              ? new CheckCommand(new Arguments(plain.get(), console), console).run()
              : Commands.run(console, args);
      console.out().flush();
      return exit.code();
    } catch (UserError | ModelError e) {
      console.tell(String.valueOf(e.getMessage()));
    } catch (InvalidPathException e) {
      console.tell(e.getInput() + ": not a valid path on this system or in this locale");
    } catch (IOException e) {
      // A reader such as `head` that has seen enough is no fault.
      if (!TextFiles.reason(e).equals("Broken pipe")) {
        console.tell("cannot write to standard output: " + TextFiles.reason(e));
      }
    } catch (OutOfMemoryError e) {
      console.tell(HeapWatch.advice());
    } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
      console.tell("internal error, please report it (ZVLINT_DEBUG=1 shows where): " + e);
      if (console.variable("ZVLINT_DEBUG").isPresent()) {
        e.printStackTrace(console.err());
        console.err().flush();
      }
    }
    return Exit.FAILED.code();
  }

  private static Console processConsole() {
    return new Console(
        Path.of("").toAbsolutePath(),
        System.getenv(),
        Utf8.writer(new FileOutputStream(FileDescriptor.out)),
        new PrintWriter(Utf8.writer(new FileOutputStream(FileDescriptor.err))),
        Boolean.getBoolean("zvlint.outIsTerminal"),
        Boolean.getBoolean("zvlint.errIsTerminal"));
  }
}
