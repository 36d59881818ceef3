package dev.zvlint.project;

import java.nio.file.Path;
import java.util.List;

/** Reads a project and analyses the reported files. */
public final class Analyzer {
  private Analyzer() {}

  public static Analysis analyse(Request request, Progress progress) {
    throw new UnsupportedOperationException("the engine is not linked");
  }

  /** The sources that include a header, directly or not. */
  public static List<Path> includers(Request request, Path header) {
    throw new UnsupportedOperationException("the engine is not linked");
  }
}
