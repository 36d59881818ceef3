package dev.zvlint.cli.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes a report in any format. */
public final class Reporters {
  /** In a report for people that has more findings than this, the help comes from no fix. */
  public static final int MOST_WITH_FIXES = 10;

  private Reporters() {}

  /**
   * Writes the report and flushes, leaving the writer open. Only text and concise have colour.
   *
   * @return a line for standard error about each thing that the format made it leave out
   */
  public static List<String> write(Format format, Report report, Writer out, boolean colour)
      throws IOException {
    List<String> omissions = List.of();
    switch (format) {
      case TEXT -> new TextReporter(report, new Style(colour)).write(out);
      case CONCISE -> omissions = new ConciseReporter(report, new Style(colour)).write(out);
      case MARKDOWN ->
          omissions = new MarkdownReporter(report, MarkdownReporter.MOST_BYTES).write(out);
      case JSON -> new JsonReporter(report).write(out);
      case SARIF -> omissions = new SarifReporter(report, SarifReporter.Limits.GITHUB).write(out);
      case GITHUB -> new GithubReporter(report).write(out);
      case HTML -> new HtmlReporter(report).write(out);
    }
    out.flush();
    return omissions;
  }
}
