package dev.zvlint.runtime;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Objects, their properties, and resources. Property functions take a reference of their own. */
public abstract class ObjectApi extends ReferenceApi {
  ObjectApi() {}

  public static void object_init(Zval zval) {
    object_init_ex(zval, ZendRuntime.current().stdClass);
  }

  public static int object_init_ex(Zval zval, ZendClass ce) {
    ZVAL_OBJ(zval, ce.create == null ? zend_objects_new(ce) : ce.create.apply(ce));
    return SUCCESS;
  }

  public static ZendObject zend_objects_new(ZendClass ce) {
    return new ZendObject(null).initialise(ce);
  }

  /** A zeroed struct for an object: see {@link MemoryBlock#object}. */
  public static MemoryBlock zend_object_alloc(long size, ZendClass ce) {
    return ecalloc(1, size);
  }

  public static void zend_object_std_init(ZendObject object, ZendClass ce) {
    object.initialise(ce);
  }

  /** Classes declare no properties here, so this only checks the object. */
  public static void object_properties_init(ZendObject object, ZendClass ce) {
    object.checkLive();
  }

  public static void zend_object_std_dtor(ZendObject object) {
    object.releaseProperties();
  }

  /** Calls {@code __destruct}, which does not see an exception that is on its way. */
  public static void zend_objects_destroy_object(ZendObject object) {
    ZendRuntime runtime = ZendRuntime.current();
    ZendObject pending = runtime.exception;
    runtime.exception = null;
    Calls.magic(object, "__destruct");
    if (runtime.exception == null) {
      runtime.exception = pending;
    } else if (pending != null) {
      pending.release(true);
    }
  }

  /** Copies the properties, and calls {@code __clone}. */
  public static void zend_objects_clone_members(ZendObject copy, ZendObject original) {
    copy.copyPropertiesFrom(original);
    Calls.magic(copy, "__clone");
  }

  public static ZendObject zend_objects_clone_obj(ZendObject original) {
    ZendObject copy = zend_objects_new(original.ce());
    copy.bare = true;
    zend_objects_clone_members(copy, original);
    return copy;
  }

  public static HashTable zend_std_get_properties(ZendObject object) {
    return object.properties();
  }

  public static void zend_object_release(ZendObject object) {
    object.release(true);
  }

  public static void OBJ_RELEASE(ZendObject object) {
    object.release(true);
  }

  /** Returns a borrowed property, or {@code rv}, which then owns the result of {@code __get}. */
  public static Zval zend_read_property(
      @Nullable ZendClass scope,
      ZendObject object,
      CharSequence name,
      long nameLength,
      boolean silent,
      @Nullable Zval rv) {
    String text = Text.read(name, nameLength);
    Zval found = object.properties().find(text);
    FunctionBody get = object.ce().methods.get("__get");
    if (found != null) {
      return found;
    }
    if (get == null) {
      if (!silent) {
        zend_error(E_WARNING, "Undefined property: %s::$%s", object.ce().name, text);
      }
      return temporary(ZvalApi::ZVAL_NULL);
    }
    if (rv == null) {
      throw Trap.of(Trap.Kind.UNSET_READ, "__get needs an rv for its result", object);
    }
    Zval argument = temporary(zval -> ZVAL_STRINGL(zval, text, text.length()));
    Calls.callBack(get, List.of(argument), rv);
    zval_ptr_dtor(argument);
    return rv.is(IS_UNDEF) ? temporary(ZvalApi::ZVAL_NULL) : rv;
  }

  public static Zval zend_read_property(
      @Nullable ZendClass scope,
      ZendObject object,
      CharSequence name,
      boolean silent,
      @Nullable Zval rv) {
    return zend_read_property(scope, object, name, name.length(), silent, rv);
  }

  public static Zval zend_read_property_ex(
      @Nullable ZendClass scope,
      ZendObject object,
      ZendString name,
      boolean silent,
      @Nullable Zval rv) {
    return zend_read_property(scope, object, name.buffer(), name.length(), silent, rv);
  }

  /** Assigns through the property if it is a reference. */
  public static void zend_update_property_ex(
      @Nullable ZendClass scope, ZendObject object, ZendString name, Zval value) {
    Zval owned = temporary(zval -> ZVAL_COPY_DEREF(zval, value));
    HashTable properties = object.separatedProperties();
    Zval found = zend_hash_find(properties, name);
    if (found == null) {
      zend_hash_update(properties, name, owned);
    } else {
      found.deref().replace(owned);
    }
  }

  public static void zend_update_property(
      @Nullable ZendClass scope,
      ZendObject object,
      CharSequence name,
      long nameLength,
      Zval value) {
    ZendString key = zend_string_init(name, nameLength, false);
    zend_update_property_ex(scope, object, key, value);
    zend_string_release(key);
  }

  public static void zend_update_property(
      @Nullable ZendClass scope, ZendObject object, CharSequence name, Zval value) {
    zend_update_property(scope, object, name, name.length(), value);
  }

  public static void zend_unset_property(
      @Nullable ZendClass scope, ZendObject object, CharSequence name, long nameLength) {
    zend_hash_str_del(object.separatedProperties(), name, nameLength);
  }

  private static void moveToProperty(
      ZendObject object, CharSequence name, long nameLength, Zval owned) {
    zend_update_property(null, object, name, nameLength, owned);
    zval_ptr_dtor(owned);
  }

  /** Leaves the caller its reference, unlike {@code add_property_str}. */
  public static void zend_update_property_str(
      @Nullable ZendClass scope,
      ZendObject object,
      CharSequence name,
      long nameLength,
      ZendString value) {
    moveToProperty(object, name, nameLength, temporary(zval -> ZVAL_STR_COPY(zval, value)));
  }

  public static void zend_update_property_null(
      @Nullable ZendClass scope, ZendObject object, CharSequence name, long nameLength) {
    moveToProperty(object, name, nameLength, temporary(zval -> ZVAL_NULL(zval)));
  }

  public static void zend_update_property_bool(
      @Nullable ZendClass scope,
      ZendObject object,
      CharSequence name,
      long nameLength,
      boolean value) {
    moveToProperty(object, name, nameLength, temporary(zval -> ZVAL_BOOL(zval, value)));
  }

  public static void zend_update_property_long(
      @Nullable ZendClass scope,
      ZendObject object,
      CharSequence name,
      long nameLength,
      long value) {
    moveToProperty(object, name, nameLength, temporary(zval -> ZVAL_LONG(zval, value)));
  }

  public static void zend_update_property_double(
      @Nullable ZendClass scope,
      ZendObject object,
      CharSequence name,
      long nameLength,
      double value) {
    moveToProperty(object, name, nameLength, temporary(zval -> ZVAL_DOUBLE(zval, value)));
  }

  public static void zend_update_property_string(
      @Nullable ZendClass scope,
      ZendObject object,
      CharSequence name,
      long nameLength,
      CharSequence text) {
    moveToProperty(object, name, nameLength, temporary(zval -> ZVAL_STRING(zval, text)));
  }

  public static void zend_update_property_stringl(
      @Nullable ZendClass scope,
      ZendObject object,
      CharSequence name,
      long nameLength,
      CharSequence text,
      long length) {
    moveToProperty(object, name, nameLength, temporary(zval -> ZVAL_STRINGL(zval, text, length)));
  }

  public static void add_property_zval_ex(
      Zval object, CharSequence name, long nameLength, Zval value) {
    zend_update_property(null, Z_OBJ_P(object), name, nameLength, value);
  }

  public static void add_property_zval(Zval object, CharSequence name, Zval value) {
    add_property_zval_ex(object, name, strlen(name), value);
  }

  public static void add_property_null(Zval object, CharSequence name) {
    moveToProperty(Z_OBJ_P(object), name, strlen(name), temporary(zval -> ZVAL_NULL(zval)));
  }

  public static void add_property_bool(Zval object, CharSequence name, boolean value) {
    moveToProperty(Z_OBJ_P(object), name, strlen(name), temporary(zval -> ZVAL_BOOL(zval, value)));
  }

  public static void add_property_long(Zval object, CharSequence name, long value) {
    moveToProperty(Z_OBJ_P(object), name, strlen(name), temporary(zval -> ZVAL_LONG(zval, value)));
  }

  public static void add_property_double(Zval object, CharSequence name, double value) {
    moveToProperty(
        Z_OBJ_P(object), name, strlen(name), temporary(zval -> ZVAL_DOUBLE(zval, value)));
  }

  public static void add_property_str(Zval object, CharSequence name, ZendString value) {
    moveToProperty(Z_OBJ_P(object), name, strlen(name), temporary(zval -> ZVAL_STR(zval, value)));
  }

  public static void add_property_string(Zval object, CharSequence name, CharSequence text) {
    moveToProperty(Z_OBJ_P(object), name, strlen(name), temporary(zval -> ZVAL_STRING(zval, text)));
  }

  public static void add_property_stringl(
      Zval object, CharSequence name, CharSequence text, long length) {
    moveToProperty(
        Z_OBJ_P(object), name, strlen(name), temporary(zval -> ZVAL_STRINGL(zval, text, length)));
  }

  public static int zend_register_list_destructors_ex(
      @Nullable Consumer<ZendResource> destructor,
      @Nullable Consumer<ZendResource> persistentDestructor,
      CharSequence name,
      int module) {
    Map<Integer, Consumer<ZendResource>> destructors = ZendRuntime.current().resourceDestructors;
    destructors.put(destructors.size() + 1, destructor == null ? resource -> {} : destructor);
    return destructors.size();
  }

  public static ZendResource zend_register_resource(@Nullable Object pointer, int type) {
    return Heap.allocate(
        new ZendResource(++ZendRuntime.current().lastResourceHandle, type, pointer), false);
  }

  public static @Nullable Object zend_fetch_resource(
      ZendResource resource, @Nullable CharSequence name, int type) {
    Object pointer = resource.ptr();
    if (resource.kind != type && name != null) {
      zend_type_error("supplied resource is not a valid %s resource", name);
    }
    return resource.kind == type ? pointer : null;
  }

  /** Runs the destructor now. The resource itself lasts as long as it is held. */
  public static void zend_list_close(ZendResource resource) {
    resource.checkLive();
    resource.releaseContents();
  }

  public static void zend_list_delete(ZendResource resource) {
    resource.release(false);
  }

  /** The elements of an array, the properties of an object, or NULL. */
  public static @Nullable HashTable HASH_OF(Zval zval) {
    return zval.is(IS_ARRAY) ? Z_ARR_P(zval) : zval.is(IS_OBJECT) ? Z_OBJPROP_P(zval) : null;
  }

  public static void add_property_resource(Zval object, CharSequence name, ZendResource value) {
    moveToProperty(Z_OBJ_P(object), name, strlen(name), temporary(zval -> ZVAL_RES(zval, value)));
  }
}
