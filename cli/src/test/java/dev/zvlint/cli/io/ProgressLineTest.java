package dev.zvlint.cli.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.zvlint.cli.Sandbox;
import dev.zvlint.project.Progress;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressLineTest extends Sandbox {
  @Test
  void aLongRunOnATerminalShowsProgressAndErasesIt() {
    terminal = true;
    assertEquals("analysing 2/9\r             \r", shownAt(0, 1500, 1510));
  }

  @Test
  void aShortRunShowsNothing() {
    terminal = true;
    assertEquals("", shownAt(0, 400, 900));
  }

  @Test
  void pipesAndDumbTerminalsGetNothing() {
    assertEquals("", shownAt(0, 5000));
    terminal = true;
    variables.put("TERM", "dumb");
    assertEquals("", shownAt(0, 5000));
  }

  private String shownAt(long... millis) {
    StringWriter err = new StringWriter();
    AtomicLong now = new AtomicLong();
    try (ProgressLine line = new ProgressLine(console(new StringWriter(), err), now::get)) {
      for (int i = 0; i < millis.length; i++) {
        now.set(millis[i] * 1_000_000);
        line.advanced(Progress.Phase.ANALYSING, i + 1, 9);
      }
    }
    return err.toString();
  }
}
