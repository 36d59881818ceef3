package dev.zvlint.ir;

/** Declared ownership of a parameter, result or field: trusted at calls, checked in bodies. */
public enum Contract {
  INFERRED,
  OWNING,
  NOT_OWNING
}
