package dev.zvlint.replay.run;

/** One thing that the function's surroundings supply, and the words that describe it. */
public final class Input {
  /** Who supplies it. */
  public enum Origin {
    SCRIPT,
    /** A parameter, field or global. */
    CALLER,
    /** A call that replay does not run. */
    LIBRARY
  }

  /** The same in every run that meets this input. */
  public final String id;

  /** As in "$config['name']". */
  public final String name;

  public final Origin origin;

  /** The call that gave it, for one of library origin. */
  public final String source;

  /** What it is, as in "is an array". */
  public String summary = "";

  /** Whether the path depends on the summary. */
  public boolean notable;

  /** When the code last looked at it, before the run left the hazard's path. */
  public int used;

  /** Whether it was among the last things looked at before a turn against the path. */
  public boolean blamed;

  /** How many inputs of the same name the run met before it. */
  public int repeat;

  /** Whether the code itself showed that its content is one that really occurs. */
  public boolean established;

  Input(String id, String name, Origin origin, String source) {
    this.id = id;
    this.name = name;
    this.origin = origin;
    this.source = source;
  }

  /** Whether it is replay's own guess, and not something that a script can bring about. */
  public boolean isInvented() {
    return origin != Origin.SCRIPT && !established;
  }
}
