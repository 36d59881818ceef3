package dev.zvlint.ir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The functions that one file sees by name. Those of headers are listed once for all files. */
final class FileNames {
  static final FileNames NONE = new FileNames(Map.of());

  /** A function, and the shared part that defines it. */
  record Included(Unit.Part part, Function function) {}

  private final Map<String, Function> own = new HashMap<>();
  private final Set<Unit.Part> parts = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<String, List<Included>> included;

  FileNames(Map<String, List<Included>> included) {
    this.included = included;
  }

  void include(Unit.Part part) {
    if (part.shared() && !part.functions().isEmpty()) {
      parts.add(part);
    }
  }

  void define(Unit.Part part, Function function) {
    if (part.shared()) {
      included
          .computeIfAbsent(function.name(), name -> new ArrayList<>())
          .add(new Included(part, function));
    } else {
      own.put(function.name(), function);
    }
  }

  @Nullable Function find(String name) {
    Function function = own.get(name);
    List<Included> candidates = function == null ? included.get(name) : null;
    for (int i = 0; candidates != null && function == null && i < candidates.size(); i++) {
      function = parts.contains(candidates.get(i).part()) ? candidates.get(i).function() : null;
    }
    return function;
  }
}
