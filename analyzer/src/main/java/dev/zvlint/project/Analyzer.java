package dev.zvlint.project;

import dev.zvlint.model.Model;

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
    return new Readings(request, Breadth.AS_REQUESTED, progress)
        .analyse(request.reported(), hazard -> true);
  }
}
