package dev.zvlint.runtime;

/** A place in the running code. An interpreter supplies its own: {@link ZendRuntime#locateWith}. */
public interface CodeSite {
  String describe();
}
