package dev.zvlint.engine;

/** Why values go out of view. */
enum Occasion {
  UNDER_WAY,
  RETURN,
  BAILOUT,
  /** The return of a function that the engine may call, with inputs of unknown ownership. */
  CALLBACK_RETURN
}
