package dev.zvlint.java.types;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.EnumDeclaration;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import dev.zvlint.ir.Contract;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A class, interface, record or enum of the project. */
public final class ClassInfo {
  /** A field or record component. An inline one is embedded, as {@link Variable} describes. */
  public record FieldInfo(
      ClassInfo owner,
      Node declaration,
      String name,
      JavaType type,
      Optional<Expression> initializer,
      boolean isStatic,
      boolean isFixed,
      Contract contract) {
    public boolean inline() {
      return isFixed
          && RuntimeSignatures.isStorage(type)
          && initializer.isPresent()
          && initializer.get() instanceof ObjectCreationExpr creation
          && creation.getArguments().isEmpty();
    }

    public Type lowered() {
      return inline() ? type.object() : type.lowered();
    }
  }

  public final SourceFile file;
  public final TypeDeclaration<?> declaration;
  final @Nullable ClassInfo outer;

  /** Unique in the project. */
  public final String name;

  public final Map<String, ClassInfo> nested = new HashMap<>();
  public final List<JavaType> supertypes = new ArrayList<>();
  public final Map<String, FieldInfo> fields = new LinkedHashMap<>();
  public final List<MethodInfo> methods = new ArrayList<>();

  ClassInfo(
      SourceFile file, TypeDeclaration<?> declaration, @Nullable ClassInfo outer, String name) {
    this.file = file;
    this.declaration = declaration;
    this.outer = outer;
    this.name = name;
  }

  /** This class and its supertypes in the project, nearest first. */
  public List<ClassInfo> lineage() {
    List<ClassInfo> found = new ArrayList<>();
    found.add(this);
    for (int i = 0; i < found.size(); i++) {
      for (JavaType parent : found.get(i).supertypes) {
        if (parent instanceof JavaType.Declared declared && !found.contains(declared.info())) {
          found.add(declared.info());
        }
      }
    }
    return found;
  }

  /** This class and those around it, innermost first. */
  List<ClassInfo> enclosing() {
    List<ClassInfo> found = new ArrayList<>();
    for (ClassInfo at = this; at != null; at = at.outer) {
      found.add(at);
    }
    return found;
  }

  public Optional<FieldInfo> field(String fieldName) {
    for (ClassInfo owner : lineage()) {
      FieldInfo field = owner.fields.get(fieldName);
      if (field != null) {
        return Optional.of(field);
      }
    }
    return Optional.empty();
  }

  /** The methods of that name, inherited ones last. Constructors are not inherited. */
  public List<MethodInfo> methods(String methodName) {
    List<MethodInfo> found = new ArrayList<>();
    for (ClassInfo owner : methodName.equals(MethodInfo.CONSTRUCTOR) ? List.of(this) : lineage()) {
      for (MethodInfo method : owner.methods) {
        if (method.simpleName().equals(methodName)) {
          found.add(method);
        }
      }
    }
    return found;
  }

  /** An enum constant as a number, from 1 so that it differs from null; else 0. */
  public int enumConstant(String constant) {
    if (declaration instanceof EnumDeclaration enumeration) {
      for (int i = 0; i < enumeration.getEntries().size(); i++) {
        if (enumeration.getEntry(i).getNameAsString().equals(constant)) {
          return i + 1;
        }
      }
    }
    return 0;
  }
}
