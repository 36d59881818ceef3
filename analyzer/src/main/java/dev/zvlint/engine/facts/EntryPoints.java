package dev.zvlint.engine.facts;

import dev.zvlint.ir.Function;
import dev.zvlint.ir.Local;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Which of the extension's entry points lead to each function. */
public final class EntryPoints {
  /** The parameter that tells an INI handler from the other hooks. */
  private static final String INI_STAGE = "stage";

  private final Environment environment;
  private final Set<Function> fromScripts;
  private final Set<Function> fromStartup;
  private final Set<String> filesInUse = new HashSet<>();

  public EntryPoints(Environment environment) {
    this.environment = environment;
    List<Function> startup = new ArrayList<>();
    List<Function> inRequests = new ArrayList<>();
    List<Function> callbacks = new ArrayList<>();
    for (Function function : environment.program().functions()) {
      if (runsAtStartup(function)) {
        startup.add(function);
      } else if (function.role() != Function.Role.HELPER) {
        inRequests.add(function);
      } else if (environment.facts().isCallback(function)) {
        callbacks.add(function);
      }
    }
    fromScripts = reachedFrom(inRequests);
    fromStartup = reachedFrom(startup);
    Set<Function> fromCallbacks = reachedFrom(callbacks);
    for (Set<Function> reached : List.of(fromScripts, fromStartup, fromCallbacks)) {
      for (Function function : reached) {
        filesInUse.add(function.span().path());
      }
    }
    fromStartup.removeAll(fromScripts);
    fromStartup.removeAll(fromCallbacks);
  }

  private static boolean runsAtStartup(Function function) {
    List<Local> parameters = function.parameters();
    return switch (function.role()) {
      case MODULE_STARTUP, MODULE_SHUTDOWN -> true;
      case HOOK ->
          !parameters.isEmpty() && parameters.get(parameters.size() - 1).name().equals(INI_STAGE);
      default -> false;
    };
  }

  private Set<Function> reachedFrom(List<Function> starts) {
    Set<Function> reached = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Function> open = new ArrayDeque<>(starts);
    while (!open.isEmpty()) {
      Function function = open.pop();
      if (reached.add(function)) {
        open.addAll(environment.callees(function));
      }
    }
    return reached;
  }

  /**
   * Whether a PHP function or a request's hook leads to it. Without any in sight, one is taken to.
   */
  public boolean servesScripts(Function function) {
    return fromScripts.isEmpty() || fromScripts.contains(function);
  }

  public boolean servesOnlyStartup(Function function) {
    return fromStartup.contains(function);
  }

  /**
   * Whether any entry point or callback leads into its file, as none does into a test or a tool.
   */
  public boolean isInUsedFile(Function function) {
    return fromScripts.isEmpty() || filesInUse.contains(function.span().path());
  }
}
