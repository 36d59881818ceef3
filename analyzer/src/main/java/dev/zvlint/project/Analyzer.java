package dev.zvlint.project;

import dev.zvlint.engine.Engine;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Unit;
import dev.zvlint.model.Model;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Reads a project and analyses the reported files. */
public final class Analyzer {
  private Analyzer() {}

  /** The built-in model with the user's entries. */
  public static Model model(Request request) {
    Model model = Model.of(request.php());
    for (Request.ModelText text : request.models()) {
      model.extend(text.origin(), text.firstLine(), text.text());
    }
    model.validate();
    return model;
  }

  public static Analysis analyse(Request request, Progress progress) {
    Model model = model(request);
    Tally tally = new Tally(request);
    Program program = new Program(request.php(), tally.admit(new Reader(request, progress).read()));
    List<Function> reported = tally.reportedFunctions(program);
    Engine engine = new Engine(program, model);
    engine.plan(reported);
    Workers.run(
        request.threads(),
        () ->
            engine.work((done, total) -> progress.advanced(Progress.Phase.ANALYSING, done, total)));
    for (Function function : reported) {
      tally.add(function, engine.outcome(function));
    }
    return tally.analysis(program);
  }

  /** The sources that include any of the headers, directly or not. */
  public static List<Path> includers(Request request, List<Path> headers) {
    List<String> names = headers.stream().map(Path::toString).toList();
    List<Path> includers = new ArrayList<>();
    for (Unit unit : new Reader(request, Progress.SILENT).read()) {
      Path source = Path.of(unit.path());
      if (!Collections.disjoint(unit.includes(), names) && request.sources().contains(source)) {
        includers.add(source);
      }
    }
    return includers;
  }
}
