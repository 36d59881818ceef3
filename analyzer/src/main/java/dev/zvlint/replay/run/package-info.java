/**
 * The state of one run: its frames and cells, the inputs and decisions so far, and the evidence
 * that ties a trap to the hazard. It interprets nothing itself.
 */
package dev.zvlint.replay.run;
