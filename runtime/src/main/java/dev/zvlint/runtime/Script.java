package dev.zvlint.runtime;

import static dev.zvlint.runtime.Zend.*;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * The PHP 7/8 script of a request: it holds variables and calls functions as the VM does.
 *
 * <p>Each builder returns a new variable, which the request's end destroys. Passing a variable to a
 * call, or putting it in an array or object, takes another reference, so the value is then shared.
 * To hand over the only reference, wrap the variable in {@link #temporary}.
 */
public final class Script {
  private final ZendRuntime runtime;
  private final List<Zval> variables = new ArrayList<>();
  private final Set<Zval> temporaries = new HashSet<>();

  Script(ZendRuntime runtime) {
    this.runtime = runtime;
  }

  private Zval variable(Consumer<Zval> fill) {
    Zval variable = Zend.temporary(fill);
    variables.add(variable);
    return variable;
  }

  /** Takes over an owned value, such as the result of a call. */
  public Zval keep(Zval owned) {
    return variable(zval -> ZVAL_COPY_VALUE(zval, owned));
  }

  public Zval nullValue() {
    return variable(ZvalApi::ZVAL_NULL);
  }

  public Zval bool(boolean value) {
    return variable(zval -> ZVAL_BOOL(zval, value));
  }

  public Zval integer(long value) {
    return variable(zval -> ZVAL_LONG(zval, value));
  }

  public Zval real(double value) {
    return variable(zval -> ZVAL_DOUBLE(zval, value));
  }

  /** A refcounted string. */
  public Zval string(String text) {
    return variable(zval -> ZVAL_STRINGL(zval, text, text.length()));
  }

  /** A literal, which is interned until the request ends. */
  public Zval internedString(String text) {
    return variable(zval -> ZVAL_STR(zval, runtime.interned.intern(text, false)));
  }

  /** A refcounted list. An element that is a reference stays one. */
  public Zval array(Zval... elements) {
    Zval array = variable(ArrayApi::array_init);
    for (Zval element : elements) {
      add_next_index_zval(array, take(element));
    }
    return array;
  }

  /** A list that a second variable holds too. */
  public Zval sharedArray(Zval... elements) {
    return share(array(elements));
  }

  /** A constant list. */
  public Zval immutableArray(Zval... elements) {
    return freeze(array(elements));
  }

  /** {@code $array[key] = value}, and returns the array. A value that is a reference stays one. */
  public Zval put(Zval array, String key, Zval value) {
    Zval owned = take(value);
    SEPARATE_ARRAY(array.deref());
    zend_symtable_str_update(Z_ARR_P(array.deref()), key, key.length(), owned);
    return array;
  }

  /** {@code $array[] = value}, and returns the array. */
  public Zval append(Zval array, Zval value) {
    Zval owned = take(value);
    SEPARATE_ARRAY(array.deref());
    if (add_next_index_zval(array.deref(), owned) == FAILURE) {
      zval_ptr_dtor(owned);
    }
    return array;
  }

  /** Gives the variable a constant equal to its value, with all strings in it interned. */
  public Zval freeze(Zval variable) {
    variable.replace(constant(variable));
    return variable;
  }

  private Zval constant(Zval value) {
    Zval result = new Zval();
    if (value.type() > IS_ARRAY) {
      throw new IllegalArgumentException(
          "a constant cannot hold a value of type " + Conversions.typeName(value.type()));
    } else if (value.is(IS_STRING)) {
      ZVAL_STR(result, runtime.interned.intern(Z_STR_P(value).text(), false));
    } else if (value.is(IS_ARRAY)) {
      HashTable copy = HashTable.newArray();
      for (Bucket bucket : Z_ARR_P(value).snapshot()) {
        ZendString name =
            bucket.key instanceof String text ? runtime.interned.intern(text, false) : null;
        copy.update(bucket.key, name, constant(bucket.value));
      }
      copy.freeze();
      result.setCounted(copy, false);
    } else {
      result.copyValue(value);
    }
    return result;
  }

  /** Lets a hidden variable hold the value too, and returns the given one. */
  public Zval share(Zval variable) {
    copy(variable);
    return variable;
  }

  /** {@code $new = $variable}. */
  public Zval copy(Zval variable) {
    return variable(zval -> ZVAL_COPY_DEREF(zval, variable));
  }

  /** {@code $new = &$variable}. */
  public Zval reference(Zval variable) {
    ZVAL_MAKE_REF(variable);
    return variable(zval -> ZVAL_COPY(zval, variable));
  }

  /** {@code $target = $source}. */
  public void assign(Zval target, Zval source) {
    target.deref().replace(takeValue(source));
  }

  public void unset(Zval variable) {
    variable.replace(Zend.temporary(ZvalApi::ZVAL_UNDEF));
  }

  /** Marks a variable to be moved by its next use, like the result of an expression. */
  public Zval temporary(Zval variable) {
    temporaries.add(variable);
    return variable;
  }

  /** A stdClass with no properties. */
  public Zval object() {
    return variable(ObjectApi::object_init);
  }

  public Zval object(ZendClass ce) {
    return variable(zval -> object_init_ex(zval, ce));
  }

  /** An object whose {@code __get} receives the name of any property it lacks. */
  public Zval objectWithGet(FunctionBody get) {
    return object(new ZendClass("Magic").method("__get", get));
  }

  /** {@code $object->name = value}, and returns the object. A reference stays one. */
  public Zval property(Zval object, String name, Zval value) {
    Z_OBJ_P(object.deref())
        .separatedProperties()
        .update(name, runtime.interned.intern(name, false), take(value));
    return object;
  }

  /** {@code clone $object}. */
  public Zval cloneOf(Zval object) {
    ZendObject original = Z_OBJ_P(object.deref());
    UnaryOperator<ZendObject> handler = original.bare ? null : original.ce().clone;
    return variable(
        zval ->
            ZVAL_OBJ(
                zval,
                handler == null ? Zend.zend_objects_clone_obj(original) : handler.apply(original)));
  }

  /**
   * {@code set_error_handler}. The handler gets the level and the message of all but fatal errors.
   */
  public void onError(FunctionBody handler) {
    runtime.errorHandler = handler;
  }

  /** A closure. */
  public Zval callable(FunctionBody body) {
    return object(new ZendClass("Closure").method("__invoke", body));
  }

  /** A resource with no destructor. */
  public Zval resource() {
    return variable(zval -> ZVAL_RES(zval, zend_register_resource(null, 0)));
  }

  /** Calls a {@link PhpFunction}. The caller owns the result: release it or {@link #keep} it. */
  public Zval call(Class<?> extension, String name, Zval... arguments) {
    DeclaredFunction function = DeclaredFunction.find(extension, name, Zval.class);
    return call(function::call, function.byReference(), arguments);
  }

  public Zval call(FunctionBody body, Zval... arguments) {
    return call(body, Set.of(), arguments);
  }

  /** Calls a function that takes the given positions, counted from 0, by reference. */
  public Zval call(FunctionBody body, Set<Integer> byReference, Zval... arguments) {
    List<Zval> owned = new ArrayList<>();
    for (Zval argument : arguments) {
      boolean isReference = byReference.contains(owned.size());
      if (isReference) {
        ZVAL_MAKE_REF(argument);
      }
      owned.add(isReference ? take(argument) : takeValue(argument));
    }
    Zval result = new Zval();
    try {
      Calls.run(body, owned, result);
    } catch (Bailout bailout) {
      runtime.bailedOut |= runtime.frames.isEmpty();
      throw bailout;
    }
    return result;
  }

  private Zval take(Zval variable) {
    Zval owned = Zval.sameAs(variable);
    if (temporaries.remove(variable)) {
      ZVAL_UNDEF(variable);
    } else {
      owned.tryAddRef();
    }
    return owned;
  }

  private Zval takeValue(Zval variable) {
    Zval owned = take(variable);
    if (Z_ISREF_P(owned)) {
      zend_unwrap_reference(owned);
    }
    return owned;
  }

  void destroyVariables() {
    // A destructor may make further variables.
    while (!variables.isEmpty()) {
      unset(variables.remove(variables.size() - 1));
    }
  }
}
