/** Knows which fields and globals own their values. */
package dev.zvlint.engine.owners;
