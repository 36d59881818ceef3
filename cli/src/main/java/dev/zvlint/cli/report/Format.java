package dev.zvlint.cli.report;

/** The values of --format. */
public enum Format {
  TEXT,
  CONCISE,
  JSON,
  SARIF,
  GITHUB,
  MARKDOWN,
  HTML
}
