package dev.zvlint.project.switches;

import dev.zvlint.ir.PhpVersion;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The switches in which a reading differs from the first. */
public final class Configuration {
  private final Map<String, Option> options = new TreeMap<>();

  Configuration(Collection<Option> chosen) {
    for (Option option : chosen) {
      if (!option.isUsual()) {
        options.put(option.switchName(), option);
      }
    }
  }

  Map<String, Option> options() {
    return options;
  }

  public Set<String> switches() {
    return new TreeSet<>(options.keySet());
  }

  public Configuration only(Set<String> switches) {
    Map<String, Option> kept = new TreeMap<>(options);
    kept.keySet().retainAll(switches);
    return new Configuration(kept.values());
  }

  public Optional<PhpVersion> php() {
    Option version = options.get(Groups.PHP);
    return version == null ? Optional.empty() : version.php();
  }

  public Map<String, String> defines() {
    Map<String, String> defines = new TreeMap<>();
    for (Option option : options.values()) {
      defines.putAll(option.defines());
    }
    return defines;
  }

  public Set<String> undefines() {
    Set<String> undefines = new TreeSet<>();
    for (Option option : options.values()) {
      undefines.addAll(option.undefines());
    }
    return undefines;
  }

  /** As on a command line: {@code --php 7.4 -DZTS -UHAVE_FOO}. */
  public String flags() {
    List<String> flags = new ArrayList<>();
    php().ifPresent(version -> flags.add("--php " + version));
    for (Map.Entry<String, String> macro : defines().entrySet()) {
      String flag =
          "-D" + macro.getKey() + (macro.getValue().equals("1") ? "" : "=" + macro.getValue());
      flags.add(flag.contains("(") ? "'" + flag + "'" : flag);
    }
    for (String macro : undefines()) {
      flags.add("-U" + macro);
    }
    return String.join(" ", flags);
  }
}
