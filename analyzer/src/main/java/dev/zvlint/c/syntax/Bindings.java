package dev.zvlint.c.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * What names mean in one file, over a shared base. It can record what a piece of a header consults
 * and changes, so that another file in which those names mean the same can reuse the result.
 */
public final class Bindings<V extends Bindings.Value> {
  /** What a name can mean. */
  public interface Value {
    /** Whether code would read the same with the other meaning. */
    boolean isSameAs(Value other);
  }

  private record Binding<V>(String name, @Nullable V value) {}

  /** The meanings that a piece of text relied on, and those that it left. */
  static final class Footprint<V> {
    private final List<Binding<V>> consulted = new ArrayList<>();
    private final List<Binding<V>> changed = new ArrayList<>();
  }

  private static final class Slot<V> {
    @Nullable V value;
    int lastRecording;

    Slot(@Nullable V value) {
      this.value = value;
    }
  }

  private final Map<String, V> base;
  private final Map<String, Slot<V>> slots = new HashMap<>();
  private @Nullable Footprint<V> recording;
  private int recordings;

  public Bindings(Map<String, V> base) {
    this.base = base;
  }

  public @Nullable V get(String name) {
    Footprint<V> footprint = recording;
    if (footprint == null) {
      Slot<V> slot = slots.get(name);
      return slot == null ? base.get(name) : slot.value;
    }
    Slot<V> slot = slot(name);
    if (slot.lastRecording != recordings) {
      slot.lastRecording = recordings;
      footprint.consulted.add(new Binding<>(name, slot.value));
    }
    return slot.value;
  }

  public void put(String name, @Nullable V value) {
    Slot<V> slot = slot(name);
    slot.value = value;
    slot.lastRecording = recordings;
    if (recording != null) {
      recording.changed.add(new Binding<>(name, value));
    }
  }

  /** Starts to record; the footprint is complete after {@link #stop}. */
  Footprint<V> record() {
    recordings++;
    Footprint<V> footprint = new Footprint<>();
    recording = footprint;
    return footprint;
  }

  void stop() {
    recording = null;
  }

  /** Makes a footprint's changes, if all that it consulted means the same here. */
  boolean reuse(Footprint<V> footprint) {
    for (int i = 0; i < footprint.consulted.size(); i++) {
      Binding<V> binding = footprint.consulted.get(i);
      V then = binding.value();
      V now = get(binding.name());
      if (now == null ? then != null : then == null || !now.isSameAs(then)) {
        return false;
      }
    }
    for (int i = 0; i < footprint.changed.size(); i++) {
      put(footprint.changed.get(i).name(), footprint.changed.get(i).value());
    }
    return true;
  }

  /** All meanings, to serve as the base of others. */
  public Map<String, V> snapshot() {
    Map<String, V> all = new HashMap<>(base);
    for (Map.Entry<String, Slot<V>> slot : slots.entrySet()) {
      V value = slot.getValue().value;
      if (value == null) {
        all.remove(slot.getKey());
      } else {
        all.put(slot.getKey(), value);
      }
    }
    return all;
  }

  private Slot<V> slot(String name) {
    Slot<V> slot = slots.get(name);
    if (slot == null) {
      slot = new Slot<>(base.get(name));
      slots.put(name, slot);
    }
    return slot;
  }
}
