package dev.zvlint.cli;

import dev.zvlint.cli.config.Values;
import dev.zvlint.cli.files.FileKind;
import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.Mirror;
import dev.zvlint.cli.io.TextFiles;
import dev.zvlint.cli.io.UserError;
import dev.zvlint.cli.report.Format;
import dev.zvlint.cli.report.Report;
import dev.zvlint.cli.report.Reporters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Where a check's reports go: that of --format and --output, then one for each --report. */
final class Destinations {
  private record Destination(Format format, Optional<Path> file) {}

  private final List<Destination> all = new ArrayList<>();
  private final Colour colour;
  private final Console console;

  /** Reads the flags at once, so that a slip in them does not cost a run. */
  Destinations(Arguments arguments, Console console) {
    this.console = console;
    this.colour = arguments.choice(Flag.COLOR, Colour.values()).orElse(Colour.AUTO);
    Format format = arguments.choice(Flag.FORMAT, Format.values()).orElse(Format.TEXT);
    Optional<Path> output = arguments.path(Flag.OUTPUT);
    Set<Path> taken = new HashSet<>();
    if (output.isPresent()) {
      output = Optional.of(writable(output.get(), Flag.OUTPUT, taken, console));
    }
    all.add(new Destination(format, output));
    String where = Flag.REPORT.spelling();
    for (String value : arguments.all(Flag.REPORT)) {
      String[] parts = value.split("=", 2);
      if (parts.length < 2 || parts[1].isEmpty()) {
        throw new UserError(where + ": '" + value + "' is not of the form FORMAT=FILE");
      }
      Path file = writable(console.resolve(Path.of(parts[1])), Flag.REPORT, taken, console);
      all.add(new Destination(Values.choice(parts[0], Format.values(), where), Optional.of(file)));
    }
  }

  /** `--output *.c` is an easy slip, and would cost the first of those files. */
  private static Path writable(Path file, Flag flag, Set<Path> taken, Console console) {
    if (FileKind.of(file) != FileKind.OTHER) {
      throw new UserError(flag.spelling() + ": " + console.show(file) + " is a source file's name");
    }
    if (!taken.add(file)) {
      throw new UserError(flag.spelling() + ": " + console.show(file) + " is named twice");
    }
    return file;
  }

  /** Seeking fixes takes time, which a long list for people does not repay. */
  boolean showsFixes(int findings) {
    for (Destination destination : all) {
      boolean shows =
          switch (destination.format()) {
            case JSON, SARIF, HTML -> true;
            case TEXT, GITHUB, MARKDOWN -> findings <= Reporters.MOST_WITH_FIXES;
            case CONCISE -> false;
          };
      if (shows) {
        return true;
      }
    }
    return false;
  }

  void write(Report report) throws IOException {
    Set<String> said = new LinkedHashSet<>();
    Destination main = all.get(0);
    for (Destination destination : all) {
      Format format = destination.format();
      if (destination.file().isEmpty()) {
        boolean coloured = colour.appliesTo(console, false);
        said.addAll(Reporters.write(format, report, console.out(), coloured));
      } else {
        Path file = destination.file().get();
        boolean coloured =
            main.file().equals(destination.file()) && colour.appliesTo(console, true);
        TextFiles.write(
            Mirror.of(console).original(file),
            console.show(file),
            out -> said.addAll(Reporters.write(format, report, out, coloured)));
      }
    }
    if (main.file().isPresent() && !report.quiet()) {
      Diagnostics.wrote(report.entries().size(), main.file().get(), console);
    }
    said.forEach(console::tell);
    // These reports have said the rest, to whoever reads the terminal.
    if (main.format() != Format.CONCISE
        && (main.format() != Format.TEXT || main.file().isPresent())) {
      Diagnostics.tell(report.analysis(), report.quiet(), console);
    }
  }
}
