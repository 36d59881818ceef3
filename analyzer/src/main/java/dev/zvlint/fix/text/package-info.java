/** A function as its author wrote it, before any macro is expanded, and edits in their style. */
package dev.zvlint.fix.text;
