/**
 * Names the guesses that a hazard rests on: about its path, about its value, and about the project.
 * They decide its confidence, and never whether it is found.
 */
package dev.zvlint.engine.guesses;
