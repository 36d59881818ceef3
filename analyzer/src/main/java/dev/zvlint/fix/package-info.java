/**
 * Finds edits that mend a hazard, and keeps only those that analysis of the edited text bears out.
 */
package dev.zvlint.fix;
