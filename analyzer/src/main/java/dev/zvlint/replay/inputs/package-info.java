/**
 * Makes up what the function's surroundings supply. An input stays open until the code first needs
 * it, and is then built through the runtime's API to fit that use.
 */
package dev.zvlint.replay.inputs;
