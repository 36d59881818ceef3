package dev.zvlint.cli;

import dev.zvlint.cli.io.Console;

/** The values of --color. */
enum Colour {
  AUTO,
  ALWAYS,
  NEVER;

  boolean appliesTo(Console console, boolean toFile) {
    if (this != AUTO) {
      return this == ALWAYS;
    }
    return !toFile
        && console.outIsTerminal()
        && !console.isDumbTerminal()
        && console.variable("NO_COLOR").isEmpty();
  }
}
