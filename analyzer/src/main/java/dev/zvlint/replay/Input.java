package dev.zvlint.replay;

/** One thing that the function's surroundings supply, and the words that describe it. */
final class Input {
  /** Who supplies it. */
  enum Origin {
    SCRIPT,
    /** A parameter, field or global. */
    CALLER,
    /** A call that replay does not run. */
    LIBRARY
  }

  /** The same in every run that meets this input. */
  final String id;

  /** As in "$config['name']". */
  final String name;

  final Origin origin;

  /** The call that gave it, for one of library origin. */
  final String source;

  /** What it is, as in "is an array". */
  String summary = "";

  /** Whether the path depends on the summary. */
  boolean notable;

  /** When the code last looked at it, before the run left the hazard's path. */
  int used;

  /** Whether it was among the last things looked at before a turn against the path. */
  boolean blamed;

  Input(String id, String name, Origin origin, String source) {
    this.id = id;
    this.name = name;
    this.origin = origin;
    this.source = source;
  }
}
