package dev.zvlint.java.facts;

import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.stmt.ThrowStmt;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Terminator;
import dev.zvlint.ir.Type;
import dev.zvlint.java.types.ClassInfo;
import dev.zvlint.java.types.ClassTable;
import dev.zvlint.java.types.JavaType;
import dev.zvlint.java.types.RuntimeSignatures;
import dev.zvlint.java.types.Variable;
import dev.zvlint.runtime.Bailout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Numbers the exception classes that the project makes. An exception is lowered as its number, and
 * the one in flight lies in a global, so that a catch clause can test it.
 */
public final class Throwables {
  public static final Variable IN_FLIGHT =
      new Variable(
          new Place.Global(Terminator.Unwind.THROWN, Type.Basic.NUMBER, Place.Lifetime.MODULE),
          JavaType.Basic.OTHER);

  /** The number of a bailout, which the API throws. */
  public static final int BAILOUT = 0;

  private final List<JavaType> types = new ArrayList<>(List.of(new JavaType.Zend(Bailout.class)));

  Throwables(ClassTable classes) {
    for (ClassInfo info : classes.all) {
      for (BodyDeclaration<?> member : info.declaration.getMembers()) {
        for (ObjectCreationExpr creation :
            member.isTypeDeclaration()
                ? List.<ObjectCreationExpr>of()
                : member.findAll(ObjectCreationExpr.class)) {
          JavaType type = classes.resolve(info, creation.getType());
          boolean thrown = creation.getParentNode().orElse(creation) instanceof ThrowStmt;
          if (!types.contains(type)
              && (thrown || isSubtype(type, new JavaType.Library("java.lang.Throwable")))) {
            types.add(type);
          }
        }
      }
    }
  }

  /** Whether anything but a bailout can be in flight. */
  public boolean any() {
    return types.size() > 1;
  }

  /** The number of an exception class, or -1. */
  public int numberOf(JavaType type) {
    return types.indexOf(type);
  }

  public List<Integer> caughtBy(JavaType clause) {
    List<Integer> numbers = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      if (isSubtype(types.get(i), clause)) {
        numbers.add(i);
      }
    }
    return numbers;
  }

  private static boolean isSubtype(JavaType type, JavaType parent) {
    List<JavaType> ancestors = new ArrayList<>(List.of(type));
    if (type instanceof JavaType.Declared declared) {
      declared.info().lineage().forEach(info -> ancestors.addAll(info.supertypes));
    }
    Optional<Class<?>> wanted = loaded(parent);
    for (JavaType ancestor : ancestors) {
      Optional<Class<?>> given = loaded(ancestor);
      if (ancestor.equals(parent)
          || (wanted.isPresent()
              && given.isPresent()
              && wanted.get().isAssignableFrom(given.get()))) {
        return true;
      }
    }
    return false;
  }

  private static Optional<Class<?>> loaded(JavaType type) {
    if (type instanceof JavaType.Zend zend) {
      return Optional.of(zend.type());
    }
    return type instanceof JavaType.Library library
        ? RuntimeSignatures.load(library.name())
        : Optional.empty();
  }
}
