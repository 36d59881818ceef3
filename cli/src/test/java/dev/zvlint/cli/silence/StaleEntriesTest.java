package dev.zvlint.cli.silence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.zvlint.cli.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StaleEntriesTest extends Sandbox {
  private static final String BASELINE = "zvlint-baseline.txt";

  @BeforeEach
  void record() throws IOException {
    write("zvlint.toml", "");
    write("a.c", leaks("f") + leaks("g"));
    write("b.c", releasesTwice("h"));
    run("baseline");
  }

  @Test
  void pruningDropsWhatWasMendedOrDeletedAndAcceptsNothing() throws IOException {
    write("a.c", leaks("f") + leaks("fresh"));
    Files.delete(folder.resolve("b.c"));
    assertEquals(2, stale());
    assertTrue(run("check").out().contains("2 baseline entries no longer match"));
    assertEquals(
        new Result(0, "", "zvlint: pruned 2 entries from zvlint-baseline.txt\n"),
        run("baseline", "--prune"));
    assertEquals(0, stale());
    assertEquals(List.of("a.c:7 warning leak"), findings());
  }

  @Test
  void whatARunDidNotLookAtIsNotStale() throws IOException {
    String before = read(BASELINE);
    write(
        "a.c",
        "#ifdef SELDOM\n" + leaks("f") + "#endif\n" + leaks("g").replace("0);", "0); int = = ;"));
    write("b.c", CLEAN);
    assertEquals(1, stale());
    assertEquals(0, stale("a.c"));
    assertEquals(0, stale("--disable", "double-release"));
    run("baseline", "--prune", "a.c");
    assertEquals(before, read(BASELINE));
  }

  @Test
  void theEntryOfAMovedFunctionIsNotStale() throws IOException {
    write("a.c", leaks("f"));
    write("c.c", leaks("g"));
    assertEquals(0, stale());
    assertEquals(0, stale("a.c"));
  }

  @Test
  void pruningNeedsABaselineAndIsNoFlagOfCheck() throws IOException {
    Files.delete(folder.resolve(BASELINE));
    assertRefused(
        "--prune: there is no baseline; `zvlint baseline` writes one", "baseline", "--prune");
    assertRefused("unknown option '--prune'", "check", "--prune");
  }

  private int stale(String... args) throws IOException {
    List<String> all = new ArrayList<>(List.of("check", "--format", "json"));
    all.addAll(List.of(args));
    String json = run(all.toArray(String[]::new)).out();
    return new ObjectMapper().readTree(json).at("/summary/staleBaseline").asInt(-1);
  }
}
