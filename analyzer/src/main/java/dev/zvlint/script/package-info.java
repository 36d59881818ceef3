/**
 * What a PHP script does to bring about a fault, as plain data. Replay writes it down, and {@code
 * zvlint reproduce} turns it into a test.
 */
package dev.zvlint.script;
