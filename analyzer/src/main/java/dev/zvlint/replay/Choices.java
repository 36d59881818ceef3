package dev.zvlint.replay;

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
final class Choices {
  /** A decision that the run met. */
  static final class Point {
    final String id;
    final Input input;
    final int options;
    final int taken;

    /** The options, where they are values; else empty. */
    List<?> values = List.of();

    Point(String id, Input input, int options, int taken) {
      this.id = id;
      this.input = input;
      this.options = options;
      this.taken = taken;
    }
  }

  private static final int BLAMED_USES = 8;

  final List<Point> points = new ArrayList<>();
  final List<Input> inputs = new ArrayList<>();
  private final Map<String, Integer> plan;
  private final Map<String, Integer> namesakes = new HashMap<>();
  private final IdentityHashMap<Object, Input> parts = new IdentityHashMap<>();
  private int clock;

  /** Whether the run has turned off the path, so that later uses say nothing about why it did. */
  boolean astray;

  /** The input among the zvals that were last passed to the runtime. */
  @Nullable Input latestZval;

  Choices(Map<String, Integer> plan) {
    this.plan = plan;
  }

  Input input(String name, Input.Origin origin, String source) {
    int earlier = namesakes.getOrDefault(name, 0);
    namesakes.put(name, earlier + 1);
    Input input = new Input(earlier == 0 ? name : name + '#' + earlier, name, origin, source);
    inputs.add(input);
    use(input);
    return input;
  }

  Input part(Input whole, String suffix) {
    return part(whole, suffix, suffix);
  }

  /**
   * A part whose decisions go by {@code id}, and so carry over to a run that names it otherwise.
   */
  Input part(Input whole, String id, String suffix) {
    Input part = new Input(whole.id + id, whole.name + suffix, whole.origin, whole.source);
    inputs.add(part);
    use(part);
    return part;
  }

  int choose(Input input, String aspect, int options) {
    String id = input.id + ' ' + aspect;
    int planned = plan.getOrDefault(id, 0);
    int taken = planned < options ? planned : 0;
    if (options > 1) {
      points.add(new Point(id, input, options, taken));
    }
    input.notable |= taken != 0;
    return taken;
  }

  <T> T choose(Input input, String aspect, List<T> options) {
    T chosen = options.get(choose(input, aspect, options.size()));
    if (options.size() > 1) {
      points.get(points.size() - 1).values = options;
    }
    return chosen;
  }

  /** Notes that a zval or allocation is this input. */
  void identify(Object part, Input input) {
    parts.putIfAbsent(part, input);
  }

  @Nullable Input inputOf(@Nullable Object part) {
    return part == null ? null : parts.get(part);
  }

  void use(Input input) {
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

  void useValue(Object value) {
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
