package dev.zvlint.event;

import java.util.List;

/**
 * Edits to one file that mend a hazard. Lines are those of the file as it was read.
 *
 * @param function the name of the one that is edited, which may be a callee of the hazard's
 * @param edits in order, and apart from each other
 * @param changes what the edits do, for putting into words
 */
public record Fix(String path, String function, List<Edit> edits, List<Change> changes) {
  /** The lines from {@code line} on that read {@code removed} give way to {@code added}. */
  public record Edit(int line, List<String> removed, List<String> added) {
    /** The first line after those that are removed. */
    public int endLine() {
      return line + removed.size();
    }
  }

  /** One change of code; {@code old} or {@code code} is empty where the verb has no use for it. */
  public record Change(Verb verb, int line, String old, String code) {}

  public enum Verb {
    ADD_BEFORE,
    ADD_AFTER,
    REPLACE,
    REMOVE
  }
}
