package dev.zvlint.cli.report;

/** The values of --format. */
public enum Format {
  TEXT,
  JSON,
  SARIF,
  GITHUB,
  HTML
}
