package dev.zvlint.java.types;

import dev.zvlint.ir.Expr;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Type;
import dev.zvlint.runtime.CharPtr;
import dev.zvlint.runtime.MemoryApi;
import dev.zvlint.runtime.Slot;
import dev.zvlint.runtime.Zend;
import dev.zvlint.runtime.Zend5;
import dev.zvlint.runtime.Zval;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The signatures and constants of the runtime, read from its classes so that they cannot drift. */
public final class RuntimeSignatures {
  public static final String PREFIX = "dev.zvlint.runtime.";
  public static final JavaType ZVAL = new JavaType.Zend(Zval.class);
  public static final JavaType CHARS = new JavaType.Zend(CharPtr.class);

  /** The struct of every MemoryBlock, whose fields go by the names that the code gives. */
  public static final String BLOCK_STRUCT = "MemoryBlock";

  private static final Map<String, String> STRUCTS =
      Map.ofEntries(
          Map.entry("Zval", "zval"),
          Map.entry("Zval5", "zval"),
          Map.entry("HashTable", "HashTable"),
          Map.entry("HashTable5", "HashTable"),
          Map.entry("ZendString", "zend_string"),
          Map.entry("ZendObject", "zend_object"),
          Map.entry("ZendResource", "zend_resource"),
          Map.entry("ZendReference", "zend_reference"),
          Map.entry("ZendRefcounted", "zend_refcounted"),
          Map.entry("ZendClass", "zend_class_entry"),
          Map.entry("Bucket", "Bucket"),
          Map.entry("SmartStr", "smart_str"),
          Map.entry("SmartString", "smart_string"),
          Map.entry("CallInfo", "zend_fcall_info"));

  private static final Set<String> STORAGE =
      Set.of("Zval", "Zval5", "HashTable", "SmartStr", "SmartString", "CallInfo");

  private static final Map<Class<?>, Map<String, List<Method>>> METHODS = new ConcurrentHashMap<>();
  private static final Map<String, Optional<Class<?>>> CLASSES = new ConcurrentHashMap<>();

  private RuntimeSignatures() {}

  /** A class of the runtime or of the JDK. It is not initialised. */
  public static Optional<Class<?>> load(String qualifiedName) {
    if (!qualifiedName.startsWith(PREFIX) && !qualifiedName.startsWith("java.")) {
      return Optional.empty();
    }
    return CLASSES.computeIfAbsent(qualifiedName, RuntimeSignatures::find);
  }

  private static Optional<Class<?>> find(String qualifiedName) {
    try {
      return Optional.of(Class.forName(qualifiedName, false, Zend.class.getClassLoader()));
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      return Optional.empty();
    }
  }

  static Type object(Class<?> type) {
    String struct = STRUCTS.get(type.getSimpleName());
    if (struct != null) {
      return new Type.Struct(struct);
    }
    return type == CharPtr.class ? Type.Basic.CHAR : Type.Basic.VOID;
  }

  /** Whether {@code new} of a type stands for a C variable. */
  public static boolean isStorage(JavaType type) {
    return type instanceof JavaType.SlotOf
        || (type instanceof JavaType.Zend zend && STORAGE.contains(zend.type().getSimpleName()));
  }

  public static JavaType typeOf(Class<?> type) {
    if (type.isArray()) {
      return new JavaType.ArrayOf(
          typeOf(Objects.requireNonNullElse(type.getComponentType(), Object.class)), -1);
    }
    if (type == Slot.class) {
      return new JavaType.SlotOf(JavaType.Basic.OTHER);
    }
    if (type.getName().startsWith(PREFIX)) {
      return new JavaType.Zend(type);
    }
    return basic(type.getName()).orElse(new JavaType.Library(type.getName()));
  }

  /** A primitive, its box or a string, by qualified name. */
  static Optional<JavaType> basic(String name) {
    return switch (name) {
      case "void" -> Optional.of(JavaType.Basic.VOID);
      case "boolean", "java.lang.Boolean" -> Optional.of(JavaType.Basic.BOOLEAN);
      case "char", "java.lang.Character" -> Optional.of(JavaType.Basic.CHAR);
      case "byte", "short", "int", "java.lang.Byte", "java.lang.Short", "java.lang.Integer" ->
          Optional.of(JavaType.Basic.INT);
      case "long", "java.lang.Long" -> Optional.of(JavaType.Basic.LONG);
      case "float", "double", "java.lang.Float", "java.lang.Double" ->
          Optional.of(JavaType.Basic.REAL);
      case "java.lang.String", "java.lang.CharSequence" -> Optional.of(JavaType.Basic.TEXT);
      case "java.lang.Object" -> Optional.of(JavaType.Basic.OTHER);
      default -> Optional.empty();
    };
  }

  public static List<Method> overloads(Class<?> owner, String name) {
    return METHODS.computeIfAbsent(owner, RuntimeSignatures::index).getOrDefault(name, List.of());
  }

  private static Map<String, List<Method>> index(Class<?> owner) {
    Map<String, List<Method>> byName = new HashMap<>();
    for (Method method : owner.getMethods()) {
      byName.computeIfAbsent(method.getName(), name -> new ArrayList<>()).add(method);
    }
    return byName;
  }

  public static Optional<Method> method(Class<?> owner, String name, int arguments) {
    for (Method method : overloads(owner, name)) {
      int count = method.getParameterCount();
      if (count == arguments || (method.isVarArgs() && arguments >= count - 1)) {
        return Optional.of(method);
      }
    }
    return Optional.empty();
  }

  /** Whether a name is that of a C function or macro. */
  public static boolean isFunction(String name) {
    return !overloads(Zend.class, name).isEmpty() || !overloads(Zend5.class, name).isEmpty();
  }

  /** Whether a class holds C functions, unlike those that drive the runtime from a test. */
  public static boolean holdsFunctions(Class<?> type) {
    return MemoryApi.class.isAssignableFrom(type);
  }

  public static boolean existsIn(Method function, PhpVersion php) {
    return function
        .getDeclaringClass()
        .isAssignableFrom(php.major() == 5 ? Zend5.class : Zend.class);
  }

  /** The position of the text whose length this overload leaves out, or -1. */
  public static int textWithoutLength(Method function) {
    List<Class<?>> parameters = List.of(function.getParameterTypes());
    int text = parameters.indexOf(CharSequence.class);
    boolean shortened =
        overloads(function.getDeclaringClass(), function.getName()).stream()
            .anyMatch(other -> other.getParameterCount() == parameters.size() + 1);
    return shortened ? text : -1;
  }

  public static Optional<Field> field(Class<?> owner, String name) {
    for (Field field : owner.getFields()) {
      if (field.getName().equals(name)) {
        return Optional.of(field);
      }
    }
    return Optional.empty();
  }

  public static TypedExpr constant(Field field, PhpVersion php) {
    String name = field.getName();
    if (field.getType() != int.class) {
      // The destructors ZVAL_PTR_DTOR and ZVAL_INTERNAL_PTR_DTOR.
      return new TypedExpr(
          new Expr.FunctionRef(name.toLowerCase(Locale.ROOT)), JavaType.Basic.OTHER);
    }
    boolean immutableBit = name.endsWith("IMMUTABLE") || name.endsWith("INTERNED");
    try {
      // A static field ignores its receiver.
      return TypedExpr.of(
          immutableBit && php.id() < 70300 ? 2 : field.getInt(field), JavaType.Basic.INT);
    } catch (IllegalAccessException e) {
      return TypedExpr.unknown(JavaType.Basic.INT);
    }
  }
}
