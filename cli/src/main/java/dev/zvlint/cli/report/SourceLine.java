package dev.zvlint.cli.report;

/** A line of source made printable, and where each of its columns ends up. */
final class SourceLine {
  private static final int TAB_STOP = 4;

  private final String shown;
  private final int[] offsets;
  private final int[] cells;

  SourceLine(String raw) {
    String text = raw.stripTrailing();
    offsets = new int[text.length() + 1];
    cells = new int[text.length() + 1];
    StringBuilder out = new StringBuilder(text.length());
    int cell = 0;
    int index = 0;
    while (index < text.length()) {
      int codePoint = text.codePointAt(index);
      for (int end = index + Character.charCount(codePoint); index < end; index++) {
        offsets[index] = out.length();
        cells[index] = cell;
      }
      if (codePoint == '\t') {
        int spaces = TAB_STOP - cell % TAB_STOP;
        out.append(" ".repeat(spaces));
        cell += spaces;
      } else {
        cell += Printable.append(out, codePoint);
      }
    }
    offsets[index] = out.length();
    cells[index] = cell;
    shown = out.toString();
  }

  String shown() {
    return shown;
  }

  /** The index in {@link #shown()} of a source column. */
  int offset(int column) {
    return offsets[index(column)];
  }

  /** The terminal cell of a source column, from 0. */
  int cell(int column) {
    return cells[index(column)];
  }

  /** The column just past the last character. */
  int endColumn() {
    return cells.length;
  }

  /** The last column that begins at or before a cell. */
  int columnAt(int cell) {
    int column = 1;
    while (column < cells.length && cells[column] <= cell) {
      column++;
    }
    return column;
  }

  /** The cells of leading white space. */
  int indent() {
    int spaces = 0;
    while (spaces < shown.length() && shown.charAt(spaces) == ' ') {
      spaces++;
    }
    return spaces;
  }

  private int index(int column) {
    return Math.max(0, Math.min(column, cells.length) - 1);
  }
}
