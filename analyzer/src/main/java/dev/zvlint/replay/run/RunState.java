package dev.zvlint.replay.run;

import dev.zvlint.ir.Function;
import dev.zvlint.replay.goal.CallChain;
import dev.zvlint.replay.goal.ExpectedFault;
import dev.zvlint.replay.goal.Goal;
import dev.zvlint.replay.goal.RunAbandoned;
import dev.zvlint.replay.goal.SharedProgram;
import dev.zvlint.runtime.Allocation;
import dev.zvlint.runtime.MemoryBlock;
import dev.zvlint.runtime.Scope;
import dev.zvlint.runtime.Script;
import dev.zvlint.runtime.Script5;
import dev.zvlint.runtime.ZendClass;
import dev.zvlint.runtime.ZendObject;
import dev.zvlint.runtime.ZendRuntime;
import dev.zvlint.runtime.Zval;
import dev.zvlint.script.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The state of one run. */
public final class RunState {
  public final Goal goal;
  public final SharedProgram shared;
  public final ZendRuntime runtime;
  public final Dispatcher dispatcher;
  public final Decisions decisions;
  public final PathProgress progress;
  public final Evidence evidence;
  public final Beliefs beliefs = new Beliefs();

  /** Never closed: it holds literals, globals and the like. */
  public final Scope statics = new Scope();

  /** Memory that belongs to the function's surroundings. What it points to is not lost. */
  public final List<MemoryBlock> outside = new ArrayList<>();

  /** Holds what the surroundings lend and keep nowhere that the code can see. */
  public final MemoryBlock lent;

  public final MemoryBlock moduleGlobals;
  public final MemoryBlock processGlobals;

  /**
   * The cells that embedded zvals, tables and objects lie in, and the structs of foreign objects.
   */
  public final IdentityHashMap<Object, Cell> homes = new IdentityHashMap<>();

  /** The objects from outside that the code takes to lie in a struct, with its name. */
  public final Map<ZendObject, String> hosts = new LinkedHashMap<>();

  /** The members of objects and classes that the runtime does not keep. */
  public final IdentityHashMap<Object, MemoryBlock> annexes = new IdentityHashMap<>();

  /** The numbers that stand for pointers in arithmetic. */
  public final IdentityHashMap<Object, Long> addresses = new IdentityHashMap<>();

  public final Map<String, MemoryBlock> literals = new HashMap<>();

  /** The functions whose address was taken. Pointers hold a name, to keep the IR off the heap. */
  public final Map<String, Function> addressed = new HashMap<>();

  public ScriptCall call = new ScriptCall();

  /** The object that the script's calls are on, once the code has asked for it. */
  public @Nullable ZendObject self;

  /** The script's variable for the real object of a life, once there is one. */
  public @Nullable Zval subject;

  /** The object that it held when the script had done all else. */
  public @Nullable ZendObject subjectObject;

  /** The classes that the code has registered or filled in. */
  public final List<ZendClass> classes = new ArrayList<>();

  /** The values whose loss would show the fault of a life. */
  public final List<Allocation> atStake = new ArrayList<>();

  /** Stands for the struct that a bare clone does not have. */
  public @Nullable MemoryBlock missingStruct;

  /** The script's variables that are references, and its objects whose properties were read. */
  public final List<Zval> references = new ArrayList<>();

  public final List<ZendObject> owners = new ArrayList<>();

  /** What those references held until the script interfered. */
  public final List<@Nullable Allocation> dropped = new ArrayList<>();

  /** Whether the script is taking values away from the code that called it, and whether it has. */
  public boolean interfering;

  public boolean interfered;

  /** Null unless the run is to be written down for a test. */
  public @Nullable Transcript transcript;

  public @Nullable Script script;
  public @Nullable Script5 script5;
  public CallChain where = CallChain.OUTSIDE;

  /** Where the runtime was last called. */
  public CallChain latestCall = CallChain.OUTSIDE;

  /** The API call whose arguments are being evaluated, which hints at the types it needs. */
  public String need = "";

  /** Whether the run ended because a zval had another type than the code took it to have. */
  public boolean misread;

  /** Whether the call that the witness describes is under way. */
  public boolean inGoal;

  /** The names of the calls under way, outermost first. */
  public final List<String> stack = new ArrayList<>();

  /** Every activation so far. */
  public final List<Frame> frames = new ArrayList<>();

  /** Whether the hazard's own call is one that no run can make. */
  public boolean siteIsBeyondReach;

  public boolean goesWithoutStartup;

  /** Whether the request has used a global that start-up sets. */
  public boolean usedStartup;

  private int loans;
  public int steps;
  public int limit;

  private RunState(
      Goal goal, ZendRuntime runtime, Dispatcher dispatcher, Map<String, Integer> plan) {
    this.goal = goal;
    this.shared = goal.shared;
    this.runtime = runtime;
    this.dispatcher = dispatcher;
    this.decisions = new Decisions(plan);
    this.progress = new PathProgress(goal, decisions);
    this.evidence = new Evidence(goal);
    this.lent = statics.block(0);
    this.moduleGlobals = statics.block(0);
    // Elsewhere the runtime's check of true globals would end a run before it shows its own fault.
    this.processGlobals =
        goal.fault == ExpectedFault.KEPT || goal.fault == ExpectedFault.PERSISTENT_COUNT
            ? runtime.globals()
            : statics.block(0);
    outside.addAll(List.of(lent, moduleGlobals, processGlobals));
  }

  /** A run on a new runtime, in which every global is still an input. */
  public static RunState on(
      ZendRuntime runtime, Goal goal, Dispatcher dispatcher, Map<String, Integer> plan) {
    runtime.locateWith(() -> CallChain.OUTSIDE);
    RunState m = new RunState(goal, runtime, dispatcher, plan);
    runtime.locateWith(() -> m.where);
    Cell.root(m.moduleGlobals).mark(new Cell.Unknown("", Input.Origin.CALLER, ""));
    Cell.root(m.processGlobals).mark(new Cell.Unknown("", Input.Origin.CALLER, ""));
    return m;
  }

  /** The function that the script's call is to. */
  public Function called() {
    Function callee = call.callee;
    return callee == null ? goal.entry : callee;
  }

  public Script script() {
    if (script == null) {
      throw RunAbandoned.unsupported("a script's value outside a request");
    }
    return script;
  }

  /** Whether a class is the script's own, so that it decides the methods and properties. */
  public boolean isScripts(ZendClass type) {
    Input input = decisions.inputOf(type);
    return input != null && input.origin == Input.Origin.SCRIPT;
  }

  /** Notes something that the run needs, and that a test cannot supply. */
  public void beyondTests(String need) {
    if (transcript != null) {
      transcript.refuse(need);
    }
  }

  /** How often the run has been in each block. */
  public IdentityHashMap<Function, int[]> visits() {
    IdentityHashMap<Function, int[]> visits = new IdentityHashMap<>();
    for (Frame frame : frames) {
      int[] sum = visits.computeIfAbsent(frame.function, key -> new int[frame.visits.length]);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += frame.visits[i];
      }
    }
    return visits;
  }

  public void note(Scenario.Step step) {
    if (transcript != null) {
      transcript.note(step);
    }
  }

  public void lend(Object value) {
    lent.setField("." + loans++, value);
  }

  public void spend(int cost) {
    steps += cost;
    if (steps > limit) {
      throw RunAbandoned.deadEnd("too long a run");
    }
  }
}
