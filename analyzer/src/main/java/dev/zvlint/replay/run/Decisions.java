package dev.zvlint.replay.run;

import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.Zval;
import dev.zvlint.runtime.Zval5;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The decisions of one run. Each has a name, and takes its first option unless the plan says. */
public final class Decisions {
  /** A decision that the run met. */
  public static final class Point {
    public final String id;
    public final Input input;
    public final int options;
    public final int taken;

    /** The options, where they are values; else empty. */
    public List<?> values = List.of();

    /** Whether it is the outcome of a branch, which the code's author expects to go both ways. */
    public boolean branch;

    /** Whether only a cross-examination varies it, since no other option leads towards a fault. */
    public boolean precaution;

    public boolean atStartUp;

    /** Whether a script can get the same outcome, whatever the invented side is. */
    public boolean scripted;

    /** Whether the option taken is a failure that no ordinary run meets, such as that of malloc. */
    public boolean unlikely;

    /** Whether the options are numbers or texts. */
    public boolean isDetail() {
      return !values.isEmpty()
          && (values.get(0) instanceof String || values.get(0) instanceof Long);
    }

    Point(String id, Input input, int options, int taken) {
      this.id = id;
      this.input = input;
      this.options = options;
      this.taken = taken;
    }
  }

  private static final int BLAMED_USES = 8;

  public final List<Point> points = new ArrayList<>();
  public final List<Input> inputs = new ArrayList<>();
  private final Map<String, Integer> plan;
  private final Map<String, Integer> namesakes = new HashMap<>();
  private final IdentityHashMap<Object, Input> parts = new IdentityHashMap<>();
  private int clock;
  private boolean startingUp;

  /** Whether the run has turned off the path, so that later uses say nothing about why it did. */
  boolean astray;

  /** The input among the zvals that were last passed to the runtime. */
  public @Nullable Input latestZval;

  Decisions(Map<String, Integer> plan) {
    this.plan = plan;
  }

  /** Start-up's inputs have ids of their own, so that a plan means the same with or without it. */
  public void beginStartUp() {
    startingUp = true;
  }

  /** What a library answered at start-up is no part of the input. */
  public void endStartUp() {
    startingUp = false;
    namesakes.clear();
    for (Point point : points) {
      point.precaution = true;
      point.atStartUp = true;
    }
    for (Input input : inputs) {
      input.notable = false;
    }
  }

  public boolean isStartingUp() {
    return startingUp;
  }

  public Input input(String name, Input.Origin origin, String source) {
    int earlier = namesakes.getOrDefault(name, 0);
    namesakes.put(name, earlier + 1);
    String id = earlier == 0 ? name : name + '#' + earlier;
    Input input = new Input(startingUp ? '^' + id : id, name, origin, source);
    input.repeat = earlier;
    inputs.add(input);
    use(input);
    return input;
  }

  public Input part(Input whole, String suffix) {
    return part(whole, suffix, suffix);
  }

  /**
   * A part whose decisions go by {@code id}, and so carry over to a run that names it otherwise.
   */
  public Input part(Input whole, String id, String suffix) {
    Input part = new Input(whole.id + id, whole.name + suffix, whole.origin, whole.source);
    inputs.add(part);
    use(part);
    return part;
  }

  public int choose(Input input, String aspect, int options) {
    String id = input.id + ' ' + aspect;
    int planned = plan.getOrDefault(id, 0);
    int taken = planned < options ? planned : 0;
    if (options > 1) {
      points.add(new Point(id, input, options, taken));
    }
    input.notable |= taken != 0;
    return taken;
  }

  public <T> T choose(Input input, String aspect, List<T> options) {
    T chosen = options.get(choose(input, aspect, options.size()));
    if (options.size() > 1) {
      latest().values = options;
    }
    return chosen;
  }

  /** Whether a branch on an input goes against the outcome that the path prefers. */
  public boolean flips(Input input, String aspect, boolean scripted) {
    boolean flips = choose(input, aspect, 2) == 1;
    latest().branch = true;
    latest().scripted = scripted;
    return flips;
  }

  /** Whether this run is to do without something that replay otherwise takes for granted. */
  public boolean withholds(Input input, String aspect) {
    boolean withheld = flips(input, aspect, false);
    latest().precaution = true;
    return withheld;
  }

  /** The decision made last. */
  public Point latest() {
    return points.get(points.size() - 1);
  }

  /** Notes that a zval or allocation is this input. */
  public void identify(Object part, Input input) {
    parts.putIfAbsent(part, input);
  }

  public @Nullable Input inputOf(@Nullable Object part) {
    return part == null ? null : parts.get(part);
  }

  public void use(Input input) {
    if (!astray) {
      input.used = ++clock;
    }
  }

  /** Notes a turn against the path. */
  void stray() {
    for (Input input : astray ? List.<Input>of() : inputs) {
      input.blamed |= input.used > clock - BLAMED_USES;
    }
    astray = true;
  }

  public void useValue(Object value) {
    Input input = inputOf(value);
    input = input == null ? inputOf(Inspector.target(value)) : input;
    if (input != null) {
      latestZval =
          latestZval == null && (value instanceof Zval || value instanceof Zval5)
              ? input
              : latestZval;
      use(input);
    }
  }
}
