package dev.zvlint.engine.deeds;

import dev.zvlint.engine.deeds.Deed.Verb;
import dev.zvlint.engine.deeds.Origin.Sort;
import dev.zvlint.engine.facts.Environment;
import dev.zvlint.ir.Function;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Replaces each call among a function's deeds by what the callee does with its arguments. */
final class CallFollowing {
  /** Beyond this many calls, and in a recursion, a callee counts as unknown code. */
  private static final int DEEPEST = 48;

  private final Environment environment;
  private final Map<Function, List<Deed>> written;
  private final IdentityHashMap<Function, List<Deed>> followed = new IdentityHashMap<>();

  /** Of each function's deeds, those that concern its callers, once each. */
  private final IdentityHashMap<Function, List<Deed>> outward = new IdentityHashMap<>();

  private final IdentityHashMap<Function, Boolean> open = new IdentityHashMap<>();

  private CallFollowing(Environment environment, Map<Function, List<Deed>> written) {
    this.environment = environment;
    this.written = written;
  }

  static Map<Function, List<Deed>> all(Environment environment, Map<Function, List<Deed>> written) {
    CallFollowing following = new CallFollowing(environment, written);
    for (Function function : environment.program().functions()) {
      following.follow(function);
    }
    return following.followed;
  }

  private void follow(Function function) {
    if (followed.containsKey(function)
        || open.size() == DEEPEST
        || open.put(function, true) != null) {
      return;
    }
    List<Deed> own = written.getOrDefault(function, List.of());
    List<Deed> deeds = new ArrayList<>();
    for (int i = 0; i < own.size(); ) {
      Deed first = own.get(i);
      int end = i + 1;
      if (first.is(Verb.ARGUMENT)) {
        while (end < own.size() && isSameCall(first, own.get(end))) {
          end++;
        }
        call(function, own.subList(i, end), deeds);
      } else {
        add(first, resolve(function, first.subject()), resolve(function, first.value()), deeds);
      }
      i = end;
    }
    open.remove(function);
    followed.put(function, deeds);
    outward.put(function, concerningCallers(deeds));
  }

  private static boolean isSameCall(Deed first, Deed next) {
    return next.is(Verb.ARGUMENT)
        && next.name().equals(first.name())
        && next.site().equals(first.site());
  }

  private static List<Deed> concerningCallers(List<Deed> deeds) {
    List<Deed> some = new ArrayList<>();
    Set<List<Object>> seen = new HashSet<>();
    for (Deed deed : deeds) {
      if ((deed.subject().isFromCaller() || deed.value().isFromCaller() || deed.is(Verb.RETURN))
          && seen.add(List.of(deed.verb(), deed.subject(), deed.value(), deed.name()))) {
        some.add(deed);
      }
    }
    return some;
  }

  private Optional<List<Deed>> outwardDeeds(Function caller, String name) {
    Optional<Function> callee = environment.program().resolve(caller, name);
    if (callee.isEmpty()) {
      return Optional.empty();
    }
    follow(callee.get());
    return Optional.ofNullable(outward.get(callee.get()));
  }

  private void call(Function caller, List<Deed> arguments, List<Deed> into) {
    Deed call = arguments.get(0);
    String name = call.name();
    Optional<List<Deed>> inside = outwardDeeds(caller, name);
    int parameters =
        inside.isEmpty() ? 0 : environment.program().resolve(caller, name).get().parameterCount();
    for (Deed argument : arguments) {
      if (argument.value().number() >= parameters) {
        Deed unseen = call.beside(Verb.PASS_ON, Origin.UNKNOWN, Origin.UNKNOWN, name, false);
        add(unseen, resolve(caller, argument.subject()), DeedLog.UNKNOWN, into);
      }
    }
    for (Deed deed : inside.orElse(List.of())) {
      if (!deed.is(Verb.RETURN)) {
        add(
            call.beside(
                deed.verb(),
                deed.subject(),
                deed.value(),
                deed.name(),
                deed.sure()
                    && isSure(deed.subject(), arguments)
                    && isSure(deed.value(), arguments)),
            given(caller, deed.subject(), arguments),
            given(caller, deed.value(), arguments),
            into);
      }
    }
  }

  /** Whether the argument that a callee's origin stands for, if any, has but one origin itself. */
  private static boolean isSure(Origin inner, List<Deed> arguments) {
    for (Deed argument : arguments) {
      if (inner.isFromCaller() && argument.value().number() == inner.number() && !argument.sure()) {
        return false;
      }
    }
    return true;
  }

  /** What an origin in a callee stands for in its caller. */
  private List<Origin> given(Function caller, Origin inner, List<Deed> arguments) {
    if (!inner.isFromCaller()) {
      return List.of(inner);
    }
    List<Origin> origins = new ArrayList<>();
    for (Deed argument : arguments) {
      if (argument.value().number() == inner.number()) {
        for (Origin outer : resolve(caller, argument.subject())) {
          Origin origin = inner.is(Sort.TARGET) ? outer.content() : outer;
          origin = inner.part() ? origin.asPart() : origin;
          origins.add(inner.owned() ? origin.withReference() : origin);
        }
      }
    }
    return origins.isEmpty() ? DeedLog.UNKNOWN : origins;
  }

  /** What a call's result, or what it leaves in a variable, may be. */
  private List<Origin> resolve(Function caller, Origin origin) {
    if (!origin.is(Sort.RESULT) && !origin.is(Sort.OUTPUT)) {
      return List.of(origin);
    }
    List<Origin> origins = List.of();
    for (Deed deed : outwardDeeds(caller, origin.name()).orElse(List.of())) {
      boolean output =
          deed.is(Verb.STORE)
              && deed.subject().is(Sort.PARAMETER)
              && !deed.subject().part()
              && deed.subject().number() == origin.number();
      if (origin.is(Sort.RESULT) ? deed.is(Verb.RETURN) : output) {
        Origin made = origin.is(Sort.RESULT) ? deed.subject() : deed.value();
        made = made.isFromCaller() ? Origin.UNKNOWN : made;
        origins = DeedLog.union(origins, List.of(origin.owned() ? made.withReference() : made));
      }
    }
    return origins.isEmpty()
        ? List.of(origin.owned() ? Origin.UNKNOWN.withReference() : Origin.UNKNOWN)
        : origins;
  }

  private static void add(Deed like, List<Origin> subjects, List<Origin> values, List<Deed> into) {
    boolean sure = like.sure() && DeedLog.isSingle(subjects) && DeedLog.isSingle(values);
    for (Origin subject : subjects) {
      for (Origin value : values) {
        if (DeedLog.isOfInterest(like.verb(), subject, value)) {
          into.add(like.beside(like.verb(), subject, value, like.name(), sure));
        }
      }
    }
  }
}
