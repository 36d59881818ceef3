/**
 * C's memory on top of the runtime: loads, stores, pointer arithmetic and struct members. Every
 * access goes through one of the runtime's blocks or values, so the runtime checks it.
 */
package dev.zvlint.replay.memory;
