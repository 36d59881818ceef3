/**
 * The Zend memory model as a Java library that traps on every misuse. Open a {@link
 * dev.zvlint.runtime.ZendRuntime}, then call PHP's C API by its own names through {@link
 * dev.zvlint.runtime.Zend} or {@link dev.zvlint.runtime.Zend5}. It shares no logic with the
 * analysis, because it is the analysis's oracle.
 */
package dev.zvlint.runtime;
