package dev.zvlint.runtime;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A class entry together with its object handlers. */
public final class ZendClass {
  final String name;
  @Nullable Function<ZendClass, ZendObject> create;
  @Nullable Consumer<ZendObject> destruct;
  @Nullable Consumer<ZendObject> free;
  @Nullable UnaryOperator<ZendObject> clone;
  @Nullable Function<ZendObject, List<Zval>> gcFields;
  final Map<String, FunctionBody> methods = new HashMap<>();

  public ZendClass(String name) {
    this.name = name;
  }

  public String name() {
    return name;
  }

  /** Sets {@code create_object}. */
  public ZendClass onCreate(Function<ZendClass, ZendObject> handler) {
    create = handler;
    return this;
  }

  /** Sets {@code free_obj}, which must call {@code zend_object_std_dtor}. */
  public ZendClass onFree(Consumer<ZendObject> handler) {
    free = handler;
    return this;
  }

  /** Sets {@code dtor_obj}, which takes the place of {@code __destruct}. */
  public ZendClass onDestruct(Consumer<ZendObject> handler) {
    destruct = handler;
    return this;
  }

  /** Sets {@code clone_obj}. The standard one makes a bare object, with the standard handlers. */
  public ZendClass onClone(UnaryOperator<ZendObject> handler) {
    clone = handler;
    return this;
  }

  /** Sets {@code get_gc}: the zvals, besides its properties, that an object owns. */
  public ZendClass onGetGc(Function<ZendObject, List<Zval>> handler) {
    gcFields = handler;
    return this;
  }

  /**
   * Adds a method. The runtime itself calls {@code __get}, {@code __toString}, {@code __invoke},
   * {@code __clone} and {@code __destruct}.
   */
  public ZendClass method(String methodName, FunctionBody body) {
    methods.put(Text.lower(methodName), body);
    return this;
  }
}
