package dev.zvlint.cli.io;

import dev.zvlint.project.Progress;
import java.util.function.LongSupplier;

/** One line on a terminal that rewrites itself. A short run never shows it. */
public final class ProgressLine implements Progress, AutoCloseable {
  private static final long QUIET_NANOS = 1_000_000_000L;
  private static final long REDRAW_NANOS = 100_000_000L;

  private final Console console;
  private final LongSupplier nanos;
  private final boolean visible;
  private long due;
  private int width;

  public ProgressLine(Console console, LongSupplier nanos) {
    this.console = console;
    this.nanos = nanos;
    this.visible = console.errIsTerminal() && !console.isDumbTerminal();
    this.due = nanos.getAsLong() + QUIET_NANOS;
  }

  @Override
  public void advanced(Phase phase, int done, int total) {
    if (visible) {
      redraw(phase, done, total);
    }
  }

  private synchronized void redraw(Phase phase, int done, int total) {
    long now = nanos.getAsLong();
    if (now - due >= 0) {
      due = now + REDRAW_NANOS;
      draw((phase == Phase.READING ? "reading " : "analysing ") + done + "/" + total);
    }
  }

  /** Erases the line. */
  @Override
  public synchronized void close() {
    if (width > 0) {
      draw("");
    }
  }

  private void draw(String text) {
    console.err().print(text + " ".repeat(Math.max(0, width - text.length())) + "\r");
    console.err().flush();
    width = text.length();
  }
}
