package dev.zvlint.java.types;

import java.util.List;
import java.util.Optional;

/** The classes of {@code java.util} whose contents are followed. */
public final class UtilTypes {
  static final String PACKAGE = "java.util";

  /** How a collection arranges what it is given. */
  public enum Shape {
    /** In order; {@code push} and {@code pop} work at the front. */
    SEQUENCE,
    /** In order; {@code push} and {@code pop} work at the back. */
    STACK,
    /** By comparing elements, which may drop or reorder them. */
    COMPARING,
    MAP
  }

  private UtilTypes() {}

  /** The simple name of a class of {@code java.util}; empty for any other type. */
  public static String nameOf(JavaType type) {
    return type instanceof JavaType.Library library && library.name().startsWith(PACKAGE + ".")
        ? library.name().substring(PACKAGE.length() + 1)
        : "";
  }

  private static Optional<Shape> shapeOf(String simpleName) {
    return switch (simpleName) {
      case "Collection",
          "List",
          "ArrayList",
          "LinkedList",
          "Vector",
          "Queue",
          "Deque",
          "ArrayDeque" ->
          Optional.of(Shape.SEQUENCE);
      case "Stack" -> Optional.of(Shape.STACK);
      case "Set", "HashSet", "LinkedHashSet", "TreeSet", "PriorityQueue" ->
          Optional.of(Shape.COMPARING);
      case "Map", "HashMap", "LinkedHashMap", "TreeMap" -> Optional.of(Shape.MAP);
      default -> Optional.empty();
    };
  }

  public static Optional<Shape> shapeOf(JavaType type) {
    return type instanceof JavaType.CollectionOf collection
        ? Optional.of(collection.shape())
        : shapeOf(nameOf(type));
  }

  public static boolean isKnown(String simpleName) {
    return simpleName.equals("Optional")
        || simpleName.equals("Arrays")
        || shapeOf(simpleName).isPresent();
  }

  /** A generic class with its arguments; the class alone if what it holds is of no interest. */
  static JavaType applied(JavaType generic, List<JavaType> arguments) {
    JavaType element = arguments.get(arguments.size() - 1);
    if (nameOf(generic).equals("Optional")) {
      return new JavaType.OptionalOf(element);
    }
    Optional<Shape> shape =
        generic.equals(new JavaType.Library("Iterable"))
            ? Optional.of(Shape.SEQUENCE)
            : shapeOf(nameOf(generic));
    return shape.isPresent() && isFollowed(element)
        ? new JavaType.CollectionOf(element, shape.get())
        : generic;
  }

  /** Whether a value of this type is a pointer to something that has, or is, an owner. */
  public static boolean isFollowed(JavaType element) {
    return element instanceof JavaType.Zend
        || element instanceof JavaType.SlotOf
        || (element instanceof JavaType.Declared declared
            && !declared.info().declaration.isEnumDeclaration());
  }
}
