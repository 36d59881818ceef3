package dev.zvlint.runtime;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * One PHP process: its heap, its globals and its requests. The API's static methods act on the
 * runtime that is open on the calling thread. Code run outside a request is module start-up.
 */
public final class ZendRuntime implements AutoCloseable {
  private static final ThreadLocal<@Nullable ZendRuntime> CURRENT = new ThreadLocal<>();

  final Heap heap = new Heap();
  final InternTable interned = new InternTable();
  final HashTable emptyArray = HashTable.newEmptyConstant();
  final ZendClass stdClass = new ZendClass("stdClass");
  final Map<Integer, Consumer<ZendResource>> resourceDestructors = new HashMap<>();
  final Map<String, FunctionBody> functions = new HashMap<>();
  final Deque<List<Zval>> frames = new ArrayDeque<>();
  final List<String> diagnostics = new ArrayList<>();
  @Nullable ZendObject exception;
  @Nullable FunctionBody errorHandler;
  long lastResourceHandle;
  boolean bailedOut;

  private final @Nullable ZendRuntime outer = CURRENT.get();
  private final MemoryBlock globals = new MemoryBlock(0, true);
  private final Set<Class<?>> loaded = new LinkedHashSet<>();
  private final List<Runnable> shutdownHooks = new ArrayList<>();
  private Supplier<? extends CodeSite> sites = JavaSite::capture;
  private @Nullable Script script;
  private @Nullable Script5 script5;
  private List<Allocation> reclaimed = List.of();
  private int requests;

  private ZendRuntime() {}

  /** Opens a runtime on this thread. Closing it restores the one that was open before. */
  public static ZendRuntime open() {
    ZendRuntime runtime = new ZendRuntime();
    CURRENT.set(runtime);
    return runtime;
  }

  /** Runs one PHP 7/8 request in a runtime of its own. */
  public static void run(Consumer<Script> body) {
    try (ZendRuntime runtime = open()) {
      runtime.request(body);
    }
  }

  /** Runs one PHP 5 request in a runtime of its own. */
  public static void run5(Consumer<Script5> body) {
    try (ZendRuntime runtime = open()) {
      runtime.request5(body);
    }
  }

  public static ZendRuntime current() {
    ZendRuntime runtime = CURRENT.get();
    if (runtime == null) {
      throw new IllegalStateException(
          "no runtime is open on this thread: use ZendRuntime.run or ZendRuntime.open");
    }
    return runtime;
  }

  static CodeSite here() {
    ZendRuntime runtime = CURRENT.get();
    return runtime == null ? JavaSite.capture() : runtime.sites.get();
  }

  /** Replaces the source of the sites in traps, which is the calling Java frame by default. */
  public void locateWith(Supplier<? extends CodeSite> currentSite) {
    sites = currentSite;
  }

  /** A zeroed struct that stands for the process's true globals. */
  public MemoryBlock globals() {
    return globals;
  }

  /** Counts a class's static fields among the true globals. Calling its functions does so too. */
  public void load(Class<?> extension) {
    loaded.add(extension);
  }

  /** Makes a function callable by its name. */
  public void define(String name, FunctionBody body) {
    functions.put(Text.lower(name), body);
  }

  /** Adds an RSHUTDOWN hook, which runs at the end of every request. */
  public void onRequestShutdown(Runnable hook) {
    shutdownHooks.add(hook);
  }

  /**
   * Runs a request and checks the heap after it. A bailout ends the request, and goes no further.
   */
  public void request(Consumer<Script> body) {
    Script started = startRequest();
    finishRequest(() -> body.accept(started));
  }

  public void request5(Consumer<Script5> body) {
    Script5 started = startRequest5();
    finishRequest(() -> body.accept(started));
  }

  /** Runs the rest of a started request, and ends it even if the body bails out. */
  public void finishRequest(Runnable body) {
    try {
      body.run();
    } catch (Bailout bailout) {
      bailedOut = true;
    }
    endRequest();
  }

  public Script startRequest() {
    if (heap.request != 0) {
      throw new IllegalStateException("a request is already running");
    }
    heap.request = ++requests;
    bailedOut = false;
    diagnostics.clear();
    errorHandler = null;
    Script started = new Script(this);
    script = started;
    return started;
  }

  public Script5 startRequest5() {
    startRequest();
    Script5 started = new Script5(this);
    script5 = started;
    return started;
  }

  /** Runs the hooks, destroys the script's variables, collects cycles and traps on what is left. */
  public void endRequest() {
    Script ending = script;
    if (ending == null) {
      throw new IllegalStateException("no request is running");
    }
    shutdownHooks.forEach(Runnable::run);
    ErrorApi.zend_clear_exception();
    ending.destroyVariables();
    if (script5 != null) {
      script5.destroyVariables();
    }
    collectAllCycles();
    HeapAudit audit = new HeapAudit(heap, reachableFromGlobals());
    audit.checkNothingKept();
    List<Allocation> requestMemory = audit.leftOver(false);
    reclaimed = bailedOut ? List.copyOf(requestMemory) : List.of();
    List<Allocation> lost = audit.leftOver(true);
    if (!bailedOut) {
      lost.addAll(0, requestMemory);
    }
    if (!lost.isEmpty()) {
      throw Trap.of(Trap.Kind.LEAK, lost.size() + " left at the end of the request", lost);
    }
    reclaimRequestMemory();
  }

  private void collectAllCycles() {
    // Freeing one cycle can make another a candidate.
    while (heap.collector.size() > 0) {
      heap.collector.collect();
    }
  }

  private void reclaimRequestMemory() {
    CodeSite site = here();
    for (Allocation allocation : List.copyOf(heap.live)) {
      if (!allocation.persistent) {
        allocation.markFreed(site);
      }
    }
    heap.request = 0;
    script = null;
    script5 = null;
  }

  Reachable reachableFromGlobals() {
    Reachable reachable = new Reachable();
    reachable.add(globals);
    loaded.forEach(reachable::addStatics);
    return reachable;
  }

  /** Whether a bailout ended the current or last request. */
  public boolean bailedOut() {
    return bailedOut;
  }

  /** The request memory that the last request's bailout left for the allocator to reclaim. */
  public List<Allocation> reclaimed() {
    return reclaimed;
  }

  /** The errors, warnings and exception messages of the current or last request. */
  public List<String> diagnostics() {
    return List.copyOf(diagnostics);
  }

  /** The number of values in the cycle collector's root buffer. */
  public int rootBufferSize() {
    return heap.collector.size();
  }

  @Override
  public void close() {
    if (outer == null) {
      CURRENT.remove();
    } else {
      CURRENT.set(outer);
    }
  }
}
