package dev.zvlint.runtime;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The memory that a set of roots leads to, through runtime values and plain Java objects. */
final class Reachable {
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Object> pending = new ArrayDeque<>();

  /** The allocation that a pointer points to or into. */
  static @Nullable Allocation memoryOf(@Nullable Object pointer) {
    if (pointer instanceof CharPtr text) {
      return text.target();
    }
    return pointer instanceof Allocation allocation ? allocation : null;
  }

  boolean contains(Allocation allocation) {
    return seen.contains(allocation);
  }

  void add(@Nullable Object root) {
    offer(root);
    while (!pending.isEmpty()) {
      expand(pending.remove());
    }
  }

  /** Adds the static fields of a class, which are an extension's true globals. */
  void addStatics(Class<?> type) {
    offerFields(type, null);
    add(null);
  }

  private void offer(@Nullable Object pointer) {
    if (pointer != null && seen.add(pointer)) {
      pending.add(pointer);
    }
  }

  private void expand(Object pointer) {
    if (pointer instanceof Allocation allocation) {
      if (!allocation.freed) {
        allocation.forEachPointer(this::offer);
      }
    } else if (pointer instanceof CharPtr text) {
      offer(text.target());
    } else if (pointer instanceof Zval zval) {
      offer(zval.payload);
      offer(zval.owner);
    } else if (pointer instanceof Slot<?> slot) {
      offer(slot.peek());
    } else if (pointer instanceof SmartStr builder) {
      offer(builder.s);
    } else if (pointer instanceof SmartString builder) {
      offer(builder.c);
    } else if (pointer instanceof Object[] array) {
      Arrays.asList(array).forEach(this::offer);
    } else if (pointer instanceof Collection<?> elements) {
      elements.forEach(this::offer);
    } else if (pointer instanceof Map<?, ?> map) {
      offer(map.keySet());
      offer(map.values());
    } else {
      for (Class<?> type = pointer.getClass(); type != null; type = type.getSuperclass()) {
        offerFields(type, pointer);
      }
    }
  }

  // Field.get takes null for a static field, which the checker's JDK annotations do not allow.
  @SuppressWarnings("nullness:argument")
  private void offerFields(Class<?> type, @Nullable Object instance) {
    if (type.getName().startsWith("java.")
        || type.getPackageName().equals(Reachable.class.getPackageName())) {
      return;
    }
    for (Field field : type.getDeclaredFields()) {
      if (Modifier.isStatic(field.getModifiers()) == (instance == null)
          && !field.getType().isPrimitive()
          && field.trySetAccessible()) {
        try {
          offer(field.get(instance));
        } catch (IllegalAccessException e) {
          throw new IllegalStateException("cannot read " + field, e);
        }
      }
    }
  }
}
