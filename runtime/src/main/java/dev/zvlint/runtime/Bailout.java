package dev.zvlint.runtime;

/** The long jump of a fatal error. Catching it is {@code zend_try}. */
public final class Bailout extends RuntimeException {
  Bailout(String message) {
    super(message);
  }
}
