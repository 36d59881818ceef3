package dev.zvlint.runtime;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A method marked {@link PhpFunction}. */
record DeclaredFunction(Method method) {
  private static final Map<Class<?>, Character> SPECIFIERS =
      Map.of(
          Zval.class,
          'z',
          ZendString.class,
          'S',
          HashTable.class,
          'h',
          ZendObject.class,
          'o',
          long.class,
          'l',
          double.class,
          'd',
          boolean.class,
          'b');

  static DeclaredFunction find(Class<?> extension, String name, Class<?> zvalType) {
    for (Method method : extension.getDeclaredMethods()) {
      if (method.getName().equals(name) && method.isAnnotationPresent(PhpFunction.class)) {
        Class<?>[] types = method.getParameterTypes();
        if (!Modifier.isStatic(method.getModifiers())
            || types.length == 0
            || types[types.length - 1] != zvalType) {
          throw new IllegalArgumentException(
              name + " must be static and end with " + zvalType.getSimpleName() + " return_value");
        }
        method.setAccessible(true);
        ZendRuntime.current().load(extension);
        return new DeclaredFunction(method);
      }
    }
    throw new IllegalArgumentException(extension.getName() + " has no @PhpFunction " + name);
  }

  Set<Integer> byReference() {
    Set<Integer> positions = new HashSet<>();
    for (int i = 0; i < arity(); i++) {
      if (method.getParameters()[i].isAnnotationPresent(ByReference.class)) {
        positions.add(i);
      }
    }
    return positions;
  }

  private int arity() {
    return method.getParameterCount() - 1;
  }

  void call(List<Zval> arguments, Zval result) {
    StringBuilder format = new StringBuilder();
    List<Slot<Object>> slots = new ArrayList<>();
    for (Class<?> type : List.of(method.getParameterTypes()).subList(0, arity())) {
      Character specifier = SPECIFIERS.get(type);
      if (specifier == null) {
        throw new IllegalArgumentException(method.getName() + " cannot take a " + type.getName());
      }
      format.append(specifier);
      slots.add(new Slot<>());
    }
    if (new ParameterParser(arguments, slots.toArray(new Object[0])).parse(format.toString())) {
      List<Object> values = new ArrayList<>();
      for (int i = 0; i < arity(); i++) {
        Object value = slots.get(i).get();
        values.add(
            format.charAt(i) == 'o' && value instanceof Zval zval ? Zend.Z_OBJ_P(zval) : value);
      }
      invoke(values, result);
    }
  }

  void call5(List<Slot<Zval5>> arguments, Zval5 result) {
    if (arguments.size() != arity()) {
      ErrorApi.zend_error(
          ErrorApi.E_WARNING, "%s() expects %d parameters", method.getName(), arity());
      return;
    }
    List<Object> values = new ArrayList<>();
    for (int i = 0; i < arity(); i++) {
      values.add(
          method.getParameterTypes()[i] == Slot.class ? arguments.get(i) : arguments.get(i).get());
    }
    invoke(values, result);
  }

  private void invoke(List<Object> values, Object result) {
    values.add(result);
    try {
      // A static method ignores its receiver.
      method.invoke(this, values.toArray(new Object[0]));
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("cannot call " + method, e);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(method.getName() + " threw a checked exception", e);
    }
  }
}
