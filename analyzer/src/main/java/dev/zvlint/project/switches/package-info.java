/**
 * Chooses settings of the {@code #if} switches that together keep every arm. It only proposes: the
 * front end says what a setting really keeps.
 */
package dev.zvlint.project.switches;
