package dev.zvlint.cli;

/** The exit codes. */
enum Exit {
  CLEAN(0),
  FINDINGS(1),
  /** The job, or a part of it, could not be done. */
  FAILED(2);

  private final int code;

  Exit(int code) {
    this.code = code;
  }

  int code() {
    return code;
  }
}
