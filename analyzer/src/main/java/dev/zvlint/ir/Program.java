package dev.zvlint.ir;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The lowered files of a project, linked by name. */
public final class Program {
  private final PhpVersion php;
  private final List<Unit> units;
  private final List<Function> functions;
  private final Map<Function.Role, List<Function>> byRole;
  private final IdentityHashMap<Function, FileNames> scopes;
  private final Map<String, List<Function>> exported;
  private final Map<String, Declarations.Struct> structs;
  private final Map<String, List<Declarations.Argument>> arguments;

  /** By file and name, since a repository of many extensions may define a name many times. */
  private final Map<String, Map<String, Function>> nearest;

  private final @Nullable BiConsumer<Function, String> watcher;

  /** Links units; a function in a header that several include is taken from the first. */
  public Program(PhpVersion php, List<Unit> units) {
    this.php = php;
    this.units = List.copyOf(units);
    functions = new ArrayList<>();
    byRole = new HashMap<>();
    scopes = new IdentityHashMap<>();
    exported = new HashMap<>();
    structs = new HashMap<>();
    arguments = new HashMap<>();
    nearest = new ConcurrentHashMap<>();
    watcher = null;
    Map<String, Function> byDefinition = new HashMap<>();
    Map<String, Declarations.ArgInfo> argInfos = new HashMap<>();
    Map<String, List<FileNames.Included>> included = new HashMap<>();
    Set<Unit.Part> linked = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Unit unit : units) {
      FileNames scope = new FileNames(included);
      for (Unit.Part part : unit.parts()) {
        scope.include(part);
        if (!linked.add(part)) {
          continue;
        }
        for (Function function : part.functions()) {
          String key =
              function.span().path() + ':' + function.span().line() + ':' + function.name();
          Function earlier = byDefinition.putIfAbsent(key, function);
          scope.define(part, earlier == null ? function : earlier);
          if (earlier == null) {
            functions.add(function);
            byRole.computeIfAbsent(function.role(), role -> new ArrayList<>()).add(function);
            scopes.put(function, scope);
            if (function.visibility() != Function.Visibility.FILE) {
              exported.computeIfAbsent(function.name(), name -> new ArrayList<>()).add(function);
            }
          }
        }
        link(part.declarations(), structs, argInfos, arguments);
      }
    }
  }

  private static void link(
      Declarations declarations,
      Map<String, Declarations.Struct> structs,
      Map<String, Declarations.ArgInfo> argInfos,
      Map<String, List<Declarations.Argument>> arguments) {
    for (Declarations.Struct struct : declarations.structs()) {
      structs.putIfAbsent(struct.name(), struct);
    }
    // Tables are static: a later file's own table replaces an earlier one of the same name.
    for (Declarations.ArgInfo info : declarations.argInfos()) {
      argInfos.put(info.name(), info);
    }
    for (Declarations.Registration entry : declarations.registrations()) {
      Declarations.ArgInfo info = argInfos.get(entry.argInfo());
      if (info != null) {
        arguments.putIfAbsent(entry.function(), info.arguments());
      }
    }
  }

  private Program(
      Program same,
      IdentityHashMap<Function, FileNames> scopes,
      @Nullable BiConsumer<Function, String> watcher) {
    php = same.php;
    units = same.units;
    functions = same.functions;
    byRole = same.byRole;
    this.scopes = scopes;
    exported = same.exported;
    structs = same.structs;
    arguments = same.arguments;
    nearest = same.nearest;
    this.watcher = watcher;
  }

  /** This program, telling of each caller and name that {@link #resolve} is asked about. */
  public Program watched(BiConsumer<Function, String> listener) {
    return new Program(this, scopes, listener);
  }

  /** This program, in which an edited copy of a function calls what its original would. */
  public Program withCopy(Function original, Function copy) {
    IdentityHashMap<Function, FileNames> more = new IdentityHashMap<>(scopes);
    more.put(copy, scopes.getOrDefault(original, FileNames.NONE));
    return new Program(this, more, watcher);
  }

  public PhpVersion php() {
    return php;
  }

  public List<Unit> units() {
    return units;
  }

  /** Every function once, in file order. */
  public List<Function> functions() {
    return functions;
  }

  public List<Function> functions(Function.Role role) {
    return byRole.getOrDefault(role, List.of());
  }

  /** The function that a name means inside a caller: its file's own, else the nearest exported. */
  public Optional<Function> resolve(Function caller, String name) {
    if (watcher != null) {
      watcher.accept(caller, name);
    }
    Function own = scopes.getOrDefault(caller, FileNames.NONE).find(name);
    if (own != null) {
      return Optional.of(own);
    }
    List<Function> candidates = exported.get(name);
    if (candidates == null) {
      return Optional.empty();
    }
    if (candidates.size() == 1) {
      return Optional.of(candidates.get(0));
    }
    String path = caller.span().path();
    return Optional.of(
        nearest
            .computeIfAbsent(path, file -> new ConcurrentHashMap<>())
            .computeIfAbsent(name, same -> nearestTo(path, candidates)));
  }

  private static Function nearestTo(String path, List<Function> candidates) {
    Function best = candidates.get(0);
    int longest = -1;
    for (Function candidate : candidates) {
      int shared = sharedFolder(path, candidate.span().path());
      if (shared > longest) {
        longest = shared;
        best = candidate;
      }
    }
    return best;
  }

  public Collection<Declarations.Struct> structs() {
    return structs.values();
  }

  public Optional<Declarations.Struct> struct(String name) {
    return Optional.ofNullable(structs.get(name));
  }

  /** The script-visible parameters of a PHP function, if a function table gives its arginfo. */
  public Optional<List<Declarations.Argument>> arguments(Function entry) {
    return Optional.ofNullable(arguments.get(entry.name()));
  }

  private static int sharedFolder(String first, String second) {
    int shared = 0;
    int limit = Math.min(first.length(), second.length());
    for (int i = 0; i < limit && first.charAt(i) == second.charAt(i); i++) {
      if (first.charAt(i) == '/' || first.charAt(i) == '\\') {
        shared = i;
      }
    }
    return shared;
  }
}
