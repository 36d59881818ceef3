package dev.zvlint.project;

/** Hears how far a run has come, from any thread. */
@FunctionalInterface
public interface Progress {
  Progress SILENT = (phase, done, total) -> {};

  enum Phase {
    READING,
    ANALYSING
  }

  void advanced(Phase phase, int done, int total);
}
