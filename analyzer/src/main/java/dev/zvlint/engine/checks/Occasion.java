package dev.zvlint.engine.checks;

/** Why values go out of view. */
public enum Occasion {
  UNDER_WAY,
  RETURN,
  BAILOUT,
  /** The return of a function that the engine may call, with inputs of unknown ownership. */
  CALLBACK_RETURN
}
