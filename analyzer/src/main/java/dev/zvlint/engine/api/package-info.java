/**
 * Runs the entries of the API model. Each word of the model language is one operation on the heap,
 * so the engine knows no API function by name.
 */
package dev.zvlint.engine.api;
