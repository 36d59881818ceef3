package dev.zvlint.engine.explore;

import static dev.zvlint.state.State.NONE;

import dev.zvlint.engine.calls.CallDispatch;
import dev.zvlint.engine.checks.ContractChecks;
import dev.zvlint.engine.checks.Occasion;
import dev.zvlint.engine.conditions.Narrowing;
import dev.zvlint.engine.facts.RepeatedTests;
import dev.zvlint.engine.facts.StretchGraph;
import dev.zvlint.engine.facts.StretchGraph.Stretch;
import dev.zvlint.engine.heap.CellAccess;
import dev.zvlint.engine.heap.Evaluator;
import dev.zvlint.engine.heap.ReleaseLoops;
import dev.zvlint.engine.heap.Settlement;
import dev.zvlint.engine.heap.StructCopies;
import dev.zvlint.engine.machine.PathMachine;
import dev.zvlint.engine.machine.PathMachine.Outcome;
import dev.zvlint.engine.machine.Sources;
import dev.zvlint.engine.summary.Summary;
import dev.zvlint.event.Step.Action;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Kinds;
import dev.zvlint.state.Memory;
import dev.zvlint.state.Range;
import dev.zvlint.state.State;
import dev.zvlint.state.StateSet;
import dev.zvlint.state.marks.Contents;
import dev.zvlint.state.marks.Holding;
import dev.zvlint.state.marks.Location;
import dev.zvlint.state.premises.Premise;
import dev.zvlint.state.premises.Source;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Explores every path through one function, merging states where paths meet. */
final class Explorer {
  private static final String RESULT_PARAMETER = "return_value";

  /** Garbage is collected on a path that meets no other once a state has this many nodes. */
  private static final int CROWDED = 96;

  /** So many times the limit of states are merged wherever they are. */
  private static final int THRONG = 4;

  /** In fewer stretches than these, one loop can take most of the steps. */
  private static final int LARGE = 500;

  /**
   * How many states are kept apart, and how much work may be done.
   *
   * @param patience the steps after which a large function must be on course to finish
   */
  record Limits(int perSignature, int states, int steps, int patience) {
    Limits(int perSignature, int states, int steps) {
      this(perSignature, states, steps, steps);
    }
  }

  private final PathMachine m;
  private final CallDispatch calls;
  private final StretchGraph flow;
  private final Limits limits;
  private final BranchPremises premises;
  private final List<List<State>> arrivals = new ArrayList<>();
  private final Map<Integer, StateSet> loopHeads = new HashMap<>();
  private final BitSet waiting = new BitSet();
  private final StateSet returns = new StateSet(3, 8, false);
  private final StateSet bailouts = new StateSet(3, 4, false);
  private final BitSet visited = new BitSet();
  private int steps;
  private boolean lostTrack;

  Explorer(PathMachine m, CallDispatch calls, StretchGraph flow, Limits limits) {
    this.m = m;
    this.calls = calls;
    this.flow = flow;
    this.limits = limits;
    premises = new BranchPremises(m, flow);
    for (int i = 0; i < flow.size(); i++) {
      arrivals.add(new ArrayList<>());
    }
  }

  /** The function's summary, or nothing if the budget ran out or a review can rule nothing out. */
  Optional<Summary> explore() {
    enter();
    send(m.state, flow.first(0));
    for (int next = 0; next >= 0; next = waiting.nextSetBit(0)) {
      waiting.clear(next);
      visited.set(next);
      Stretch stretch = flow.at(next);
      for (State state : merged(stretch)) {
        run(stretch, state);
      }
      if (steps > limits.steps()
          || isHopeless()
          || (m.review.isPresent() && (lostTrack || !m.review.get().isNeeded()))) {
        return Optional.empty();
      }
    }
    return Optional.of(
        Summary.of(returns.takeChanged(), bailouts.takeChanged(), m.requirements.all()));
  }

  private boolean isHopeless() {
    return steps > limits.patience()
        && flow.size() > LARGE
        && (long) steps * flow.size() > (long) limits.steps() * reached();
  }

  int steps() {
    return steps;
  }

  int reached() {
    return visited.cardinality();
  }

  private void enter() {
    for (Local parameter : m.function.parameters()) {
      boolean result =
          parameter.name().equals(RESULT_PARAMETER) && parameter.type().pointee().isZval();
      boolean struct = m.traits.isStruct(new Place.Variable(parameter));
      int value =
          Memory.input(
              m.state,
              parameter.slot(),
              struct ? new Type.Pointer(parameter.type()) : parameter.type());
      if (result) {
        m.state.mark(value, Location.RESULT | Holding.OWNING);
      }
      if (result && m.isEntry()) {
        m.state.setRange(value, Range.POSITIVE);
        m.state.setContent(value, m.state.add(Kinds.NULL, Range.POSITIVE, Location.RESULT));
      }
      m.state.setLabel(value, parameter.name());
      if (struct) {
        // The caller passes the address of its copy.
        m.state.bind(parameter.slot(), value);
      } else {
        m.state.setContent(Evaluator.variable(m, parameter), value);
      }
    }
    ContractChecks.enter(m);
    SlotContracts.enter(m);
  }

  private void send(State state, Stretch to) {
    arrivals.get(to.order).add(state);
    waiting.set(to.order);
  }

  private List<State> merged(Stretch stretch) {
    List<State> arrived = arrivals.set(stretch.order, new ArrayList<>());
    premises.arrive(stretch, arrived, loopHeads);
    if (arrived.size() == 1 && !stretch.loopHead) {
      if (arrived.get(0).size() > CROWDED) {
        collect(arrived.get(0), stretch);
      }
      return arrived;
    }
    // In a chain of tested calls that fork, states multiply though no paths join.
    boolean many = arrived.size() > THRONG * limits.states() && !stretch.instructions.isEmpty();
    if (!stretch.loopHead && !isMeeting(stretch) && !many) {
      return arrived;
    }
    StateSet set = new StateSet(limits.perSignature(), limits.states(), m.review.isPresent());
    if (stretch.loopHead) {
      StateSet earlier = loopHeads.putIfAbsent(stretch.order, set);
      set = earlier == null ? set : earlier;
    }
    for (State state : arrived) {
      collect(state, stretch);
      steps += (1 + set.add(state)) * (1 + state.size() / CROWDED);
    }
    lostTrack |= set.lostTrack();
    return set.takeChanged();
  }

  /** Whether states that were apart come together here: after a join, or a call that forks. */
  private static boolean isMeeting(Stretch stretch) {
    return stretch.predecessors.size() > 1
        || (!stretch.predecessors.isEmpty()
            && !stretch.predecessors.get(0).endsBlock
            && !stretch.instructions.isEmpty());
  }

  private void collect(State state, Stretch stretch) {
    m.begin(state, state.site());
    if (stretch.loopHead) {
      Settlement.bound(m);
    }
    Settlement.collect(m, stretch.live);
    m.end();
  }

  private void run(Stretch stretch, State state) {
    Block block = m.function.blocks().get(stretch.block);
    m.inLoop = stretch.loopDepth > 0;
    m.guarded = m.function.catches(block);
    List<Instruction> instructions = stretch.instructions;
    int plain = stretch.endsBlock ? instructions.size() : instructions.size() - 1;
    for (int i = 0; i < plain; i++) {
      if (!step(instructions.get(i), state, block)) {
        return;
      }
    }
    if (stretch.endsBlock) {
      terminate(stretch.block, block, state);
      return;
    }
    Instruction forking = instructions.get(plain);
    if (forking instanceof Instruction.Call call) {
      calls.checkRequirements(call, state);
    }
    do {
      if (step(forking, state.copy(), block)) {
        send(m.state, stretch.successors.get(0));
      }
    } while (m.backtrack());
  }

  /** Runs one instruction; returns whether the path goes on to the next. */
  private boolean step(Instruction instruction, State state, Block block) {
    steps++;
    m.begin(state, instruction.site());
    m.tests.forget(instruction, state);
    if (instruction instanceof Instruction.Call call) {
      calls.run(call);
    } else if (instruction instanceof Instruction.Store store) {
      CellAccess.store(m, store);
    } else {
      declare(((Instruction.Declare) instruction).local());
    }
    m.end();
    if (m.outcome == Outcome.BAILS_OUT) {
      unwind(state, block, instruction.site());
      return false;
    }
    return m.running();
  }

  private void declare(Local local) {
    int old = m.state.variable(local.slot());
    int lingering = old == NONE ? NONE : m.node(old).content();
    if (lingering != NONE && m.node(lingering).isOpen() && m.node(lingering).books().owned() > 0) {
      m.state.record(lingering, Action.OVERWRITTEN, local.name(), local.name(), null);
    }
    int cell = m.state.declare(local.slot(), local.name(), local.type(), Contents.UNSET);
    Type type = Memory.cellType(local.type());
    if (type.isZval() || type.pointee().isZval()) {
      m.state.setLabel(cell, local.name());
      m.state.record(cell, Action.DECLARED, local.name(), "", null);
    }
  }

  private void terminate(int index, Block block, State state) {
    Terminator terminator = block.terminator();
    if (terminator instanceof Terminator.Jump jump) {
      send(state, flow.first(jump.target()));
    } else if (terminator instanceof Terminator.Branch branch) {
      if (flow.first(index).loopHead && sweep(index, state)) {
        return;
      }
      fork(index, branch, state);
    } else if (terminator instanceof Terminator.Return exit) {
      leave(exit, state);
    } else {
      unwind(state, block, terminator.site());
    }
  }

  private boolean sweep(int head, State state) {
    Optional<ReleaseLoops.Sweep> sweep = ReleaseLoops.at(m, head);
    if (sweep.isEmpty()) {
      return false;
    }
    m.begin(state, sweep.get().site());
    boolean done = ReleaseLoops.run(m, sweep.get());
    m.end();
    if (done && m.running()) {
      send(state, flow.first(sweep.get().exit()));
    }
    return done;
  }

  private void fork(int block, Terminator.Branch branch, State ifFalse) {
    State ifTrue = ifFalse.copy();
    Optional<Source> holds = branch(block, branch, ifTrue, true);
    Optional<Source> fails = branch(block, branch, ifFalse, false);
    if (holds.isPresent() && fails.isPresent()) {
      premises.fork(block, branch, holds.get(), ifTrue, ifFalse);
    }
  }

  /** Takes one arm. If that can be done, returns the source of what was tested. */
  private Optional<Source> branch(int block, Terminator.Branch branch, State state, boolean taken) {
    steps++;
    m.begin(state, branch.site());
    int left = Evaluator.value(m, branch.left());
    int right = Evaluator.value(m, branch.right());
    Source source = Sources.ofEither(m, left, right);
    Narrowing.branch(m, branch, taken, left, right);
    Optional<RepeatedTests.Answer> answer =
        m.tests.answer(block, taken, flow.first(block).loopHead);
    if (answer.isPresent()) {
      Narrowing.repeatedTest(m, answer.get());
    }
    m.end();
    if (!m.running()) {
      return Optional.empty();
    }
    if (premises.leavesOnDifference(block, branch, taken)) {
      OwnerChecks.fail(m, left, right);
    }
    state.turn(block, taken);
    send(state, flow.first(taken ? branch.ifTrue() : branch.ifFalse()));
    return Optional.of(source);
  }

  private void leave(Terminator.Return exit, State state) {
    m.begin(state, exit.site());
    Expr value = exit.value();
    if (value != null) {
      int result = Evaluator.value(m, value);
      if (value instanceof Expr.Load load && m.traits.isStruct(load.place())) {
        result = StructCopies.returned(m, result);
      }
      m.hazards.excuseDuplicate(m.node(result));
      state.setResult(result);
    } else {
      state.setResult(state.add());
    }
    if (m.running() && m.isEntry()) {
      Settlement.finish(m, Occasion.RETURN);
    } else if (m.running()) {
      ContractChecks.leave(m);
      Settlement.leave(m, Occasion.RETURN);
      if (m.environment.facts().isCalledIndirectly(m.function)) {
        SlotContracts.finish(m, state, exit.site());
      }
      steps += returns.add(Settlement.condensed(state));
    }
    m.end();
  }

  private void unwind(State state, Block block, Site site) {
    if (block.handler() != Block.NO_HANDLER) {
      if (isBailout(state) && !m.function.blocks().get(block.handler()).isCleanup()) {
        state.presume(Premise.Turn.CATCHES, Source.UNKNOWN);
      }
      send(state, flow.first(block.handler()));
      return;
    }
    m.begin(state, site);
    if (m.isEntry()) {
      Settlement.finish(m, Occasion.BAILOUT);
    } else {
      Settlement.leave(m, Occasion.BAILOUT);
      steps += bailouts.add(Settlement.condensed(state));
    }
    m.end();
  }

  /** A Java exception unwinds in the same way, but says which it is. */
  private static boolean isBailout(State state) {
    return Memory.findChild(state, State.GLOBALS, Terminator.Unwind.THROWN) == NONE;
  }
}
