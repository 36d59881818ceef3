/**
 * What is known before any path is run: the call graph, what the project does with its fields and
 * globals, and the shape of one function. Nothing here depends on a state.
 */
package dev.zvlint.engine.facts;
