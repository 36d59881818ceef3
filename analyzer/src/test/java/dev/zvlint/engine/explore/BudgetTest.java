package dev.zvlint.engine.explore;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.zvlint.c.CFrontEnd;
import dev.zvlint.engine.calls.CallDispatch;
import dev.zvlint.engine.calls.Probes;
import dev.zvlint.engine.explore.Explorer.Limits;
import dev.zvlint.engine.facts.Environment;
import dev.zvlint.engine.facts.ProjectFacts;
import dev.zvlint.engine.facts.StretchGraph;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Unit;
import dev.zvlint.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How many steps an attempt spends before it finishes or gives up. */
class BudgetTest {
  private static final Model MODEL = Model.of(PhpVersion.DEFAULT);
  private static final int AMPLE = 1_000_000;

  @TempDir Path root;

  private record Attempt(boolean finished, int steps) {}

  private Environment branches(int count) throws IOException {
    String body = "if (flag()) { note(); }\n".repeat(count);
    Path file = Files.writeString(root.resolve("a.c"), "PHP_FUNCTION(a) {\n" + body + "}\n");
    Unit unit = new CFrontEnd(root, List.of(), PhpVersion.DEFAULT).lower(file, List.of(), Map.of());
    Program program = new Program(PhpVersion.DEFAULT, List.of(unit));
    ProjectFacts.Pool pool = (jobs, job) -> IntStream.range(0, jobs).forEach(job);
    return new Environment(program, MODEL, ProjectFacts.of(program, MODEL, Optional.empty(), pool));
  }

  private static Attempt attempt(Environment environment, int steps, int patience) {
    Function function = environment.program().functions().get(0);
    PathMachine m = new PathMachine(environment, function, false, Optional.empty());
    CallDispatch calls = new CallDispatch(m, callee -> Optional.empty(), Probes.NONE);
    StretchGraph flow = StretchGraph.of(function, m.tests, calls::forks);
    Explorer explorer = new Explorer(m, calls, flow, new Limits(3, 24, steps, patience));
    return new Attempt(explorer.explore().isPresent(), explorer.steps());
  }

  @Test
  void aLargeFunctionIsGivenUpOnlyIfItsPaceIsTooSlow() throws IOException {
    Environment large = branches(400);
    int needed = attempt(large, AMPLE, AMPLE).steps();

    assertEquals(new Attempt(true, needed), attempt(large, 2 * needed, needed / 10));
    Attempt hopeless = attempt(large, needed / 2, needed / 10);
    assertFalse(hopeless.finished());
    assertTrue(hopeless.steps() < needed / 5, hopeless + " of " + needed);
  }

  @Test
  void aSmallFunctionGetsItsWholeBudget() throws IOException {
    Environment small = branches(100);
    int needed = attempt(small, AMPLE, AMPLE).steps();

    Attempt cutShort = attempt(small, needed / 2, needed / 10);
    assertFalse(cutShort.finished());
    assertTrue(cutShort.steps() > needed / 2, cutShort + " of " + needed);
  }
}
