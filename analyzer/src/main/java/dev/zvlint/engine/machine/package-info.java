/**
 * One instruction being run on one state. The machine holds the operands and the choices between
 * outcomes, so that everything above it is written as straight-line code.
 */
package dev.zvlint.engine.machine;
