package dev.zvlint.engine.facts;

import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Skipped;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Unit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which of the extension's entry points lead to each function. */
public final class EntryPoints {
  /** The parameter that tells an INI handler from the other hooks. */
  private static final String INI_STAGE = "stage";

  private static final String MODULE = "zend_module_entry";

  /** The function through which PHP finds a shared module's entry. */
  private static final String LOADER = "get_module";

  /** In the extension's own folders, more than one function in so many handles a PHP value. */
  private static final int RAREST = 20;

  private final ProjectFacts facts;
  private final Set<Function> fromScripts;
  private final Set<Function> fromStartup;
  private final Set<Function> fromRunningScripts;
  private final Set<Function> fromCallbacks;
  private final Set<String> partlyReadFiles = new HashSet<>();
  private final Set<String> partlyReadFolders = new HashSet<>();

  /** By folder: how far the functions that handle PHP's values exceed their least share. */
  private final Map<String, Integer> nearnessToPhp = new HashMap<>();

  public EntryPoints(Environment environment) {
    facts = environment.facts();
    List<Function> startup = new ArrayList<>();
    List<Function> inRequests = new ArrayList<>();
    List<Function> callbacks = new ArrayList<>();
    Set<String> tabled = new HashSet<>();
    boolean module = false;
    List<Unit.Part> parts = Unit.distinctParts(environment.program().units());
    for (Unit.Part part : parts) {
      for (Declarations.Callback callback : part.declarations().callbacks()) {
        tabled.add(callback.function());
        module |= callback.struct().equals(MODULE);
      }
    }
    for (Function function : environment.program().functions()) {
      boolean handles =
          environment.facts().of(function).filter(known -> known.handlesValues).isPresent();
      nearnessToPhp.merge(folderOf(function.span()), handles ? RAREST - 1 : -1, Integer::sum);
      module |= function.name().equals(LOADER);
      if (runsAtStartup(function)) {
        startup.add(function);
      } else if (function.role() != Function.Role.HELPER) {
        inRequests.add(function);
      } else if (tabled.contains(function.name())) {
        callbacks.add(function);
      }
    }
    for (Unit.Part part : parts) {
      for (Skipped code : part.skipped()) {
        partlyReadFiles.add(code.span().path());
        partlyReadFolders.add(folderOf(code.span()));
      }
    }
    // Sources without a module's entry are a part of an extension, and the rest may call them.
    for (Function helper :
        module ? List.<Function>of() : environment.program().functions(Function.Role.HELPER)) {
      if (helper.visibility() == Function.Visibility.PUBLIC && facts.callers(helper).isEmpty()) {
        callbacks.add(helper);
      }
    }
    fromScripts = reachedFrom(environment, inRequests);
    inRequests.removeIf(function -> function.role() == Function.Role.REQUEST_STARTUP);
    fromRunningScripts = reachedFrom(environment, inRequests);
    fromStartup = reachedFrom(environment, startup);
    fromCallbacks = reachedFrom(environment, callbacks);
    Deque<Function> installers = new ArrayDeque<>();
    for (Set<Function> reached : List.of(fromScripts, fromStartup, fromCallbacks)) {
      installers.addAll(reached);
    }
    // A callback counts only if the code that takes its address is reached.
    while (!installers.isEmpty()) {
      installers.addAll(
          reach(environment, installedBy(environment, installers.pop()), fromCallbacks));
    }
  }

  private static boolean runsAtStartup(Function function) {
    return switch (function.role()) {
      case MODULE_STARTUP, MODULE_SHUTDOWN -> true;
      case HOOK ->
          function.parameterCount() > 0
              && function.locals().get(function.parameterCount() - 1).name().equals(INI_STAGE);
      default -> false;
    };
  }

  private static List<Function> installedBy(Environment environment, Function function) {
    List<Function> installed = new ArrayList<>();
    for (String name :
        environment.facts().of(function).map(known -> known.addressTaken).orElse(Set.of())) {
      environment.program().resolve(function, name).ifPresent(installed::add);
    }
    return installed;
  }

  private static Set<Function> reachedFrom(Environment environment, List<Function> starts) {
    Set<Function> reached = Collections.newSetFromMap(new IdentityHashMap<>());
    reach(environment, starts, reached);
    return reached;
  }

  /** Adds some functions and all that they call; returns those that are new. */
  private static List<Function> reach(
      Environment environment, List<Function> starts, Set<Function> reached) {
    List<Function> added = new ArrayList<>();
    Deque<Function> open = new ArrayDeque<>(starts);
    while (!open.isEmpty()) {
      Function function = open.pop();
      if (reached.add(function)) {
        added.add(function);
        for (Function callee : environment.facts().namedCallees(function)) {
          open.push(callee);
        }
      }
    }
    return added;
  }

  /**
   * Whether a PHP function or a request's hook leads to it. Without any in sight, one is taken to.
   */
  public boolean servesScripts(Function function) {
    return fromScripts.isEmpty() || fromScripts.contains(function);
  }

  /** Whether only the start of a request leads to it, when no script has run yet. */
  public boolean runsBeforeScripts(Function function) {
    return fromScripts.contains(function)
        && !fromRunningScripts.contains(function)
        && !fromCallbacks.contains(function);
  }

  public boolean servesOnlyStartup(Function function) {
    return fromStartup.contains(function)
        && !fromScripts.contains(function)
        && !fromCallbacks.contains(function);
  }

  /**
   * Whether an entry point, a callback or unread code may lead to it, as none does to a test or to
   * dead code.
   */
  public boolean isReached(Function function) {
    return servesScripts(function)
        || fromStartup.contains(function)
        || fromCallbacks.contains(function)
        || mayBeCalledUnread(function);
  }

  /**
   * Whether the project is an extension and its folder hardly handles a PHP value, as with a
   * bundled library.
   */
  public boolean liesApartFromPhp(Function function) {
    return !fromScripts.isEmpty()
        && function.role() == Function.Role.HELPER
        && facts.of(function).filter(known -> known.handlesValues).isEmpty()
        && nearnessToPhp.getOrDefault(folderOf(function.span()), 0) < 0;
  }

  private boolean mayBeCalledUnread(Function function) {
    boolean own =
        function.visibility() == Function.Visibility.FILE
            && !facts.isCallback(function)
            && facts.callers(function).isEmpty();
    return own
        ? partlyReadFiles.contains(function.span().path())
        : partlyReadFolders.contains(folderOf(function.span()));
  }

  private static String folderOf(Span span) {
    String path = span.path();
    return path.substring(0, Math.max(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\'))));
  }
}
