/** Proposes edits for a hazard, likeliest first. A proposal is only a guess until it is checked. */
package dev.zvlint.fix.plan;
