/**
 * Files hazards, builds their traces, reviews them and decides which are one mistake. It sees the
 * running path only through {@link dev.zvlint.engine.findings.PathView}.
 */
package dev.zvlint.engine.findings;
