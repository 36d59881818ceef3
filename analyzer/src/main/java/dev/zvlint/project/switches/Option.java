package dev.zvlint.project.switches;

import dev.zvlint.ir.PhpVersion;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/**
 * One setting of a switch. A switch is a macro, or a group of macros that go together.
 *
 * @param macros those of the switch that are defined, with their values
 * @param defines the {@code -D} flags that choose it
 * @param undefines the {@code -U} flags that do
 * @param php the version that does
 */
record Option(
    String switchName,
    Map<String, Long> macros,
    Map<String, String> defines,
    Set<String> undefines,
    Optional<PhpVersion> php) {

  /** The same setting, where the run has it without being asked. */
  Option asUsual() {
    return new Option(switchName, macros, Map.of(), Set.of(), Optional.empty());
  }

  boolean isUsual() {
    return defines.isEmpty() && undefines.isEmpty() && php.isEmpty();
  }

  OptionalLong valueOf(String macro) {
    Long value = macros.get(macro);
    return value == null ? OptionalLong.empty() : OptionalLong.of(value);
  }
}
