/**
 * Reads C and C++ source into the IR, without PHP's headers or a build. {@link
 * dev.zvlint.c.CFrontEnd} takes a file through the sub-packages, which are layers, lowest first:
 * syntax, tree, scope, preprocess, parse, values, lower.
 */
package dev.zvlint.c;
