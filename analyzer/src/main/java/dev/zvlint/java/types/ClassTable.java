package dev.zvlint.java.types;

import com.github.javaparser.ast.ImportDeclaration;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.nodeTypes.NodeWithExtends;
import com.github.javaparser.ast.nodeTypes.NodeWithImplements;
import com.github.javaparser.ast.type.ArrayType;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The classes of the files that use the API, and what a type's name means in each. */
public final class ClassTable {
  public final List<ClassInfo> all = new ArrayList<>();
  private final Map<String, List<ClassInfo>> byQualifiedName = new HashMap<>();
  private final Set<String> names = new HashSet<>();

  public static ClassTable of(List<SourceFile> files) {
    ClassTable classes = new ClassTable();
    Set<String> assigned = new HashSet<>();
    for (SourceFile file : files) {
      classes.collect(file, file.tree, null);
      assigned.addAll(Syntax.assignedNames(file.tree));
    }
    for (ClassInfo info : classes.all) {
      classes.linkSupertypes(info);
    }
    for (ClassInfo info : classes.all) {
      ClassMembers.read(classes, info, assigned);
    }
    return classes;
  }

  private void collect(SourceFile file, Node node, @Nullable ClassInfo outer) {
    ClassInfo inner = outer;
    if (node instanceof TypeDeclaration<?> declaration) {
      String simple = declaration.getNameAsString();
      String wanted = outer == null ? simple : outer.name + "." + simple;
      inner =
          new ClassInfo(
              file,
              declaration,
              outer,
              unique(names.contains(wanted) ? file.packagePrefix() + wanted : wanted));
      all.add(inner);
      if (outer == null) {
        byQualifiedName
            .computeIfAbsent(file.packagePrefix() + simple, name -> new ArrayList<>())
            .add(inner);
      } else {
        outer.nested.putIfAbsent(simple, inner);
      }
    }
    for (Node child : node.getChildNodes()) {
      collect(file, child, inner);
    }
  }

  /** Claims a name for a class or function, with a number if it is taken. */
  public String unique(String wanted) {
    String name = wanted;
    for (int copy = 2; !names.add(name); copy++) {
      name = wanted + "#" + copy;
    }
    return name;
  }

  private void linkSupertypes(ClassInfo info) {
    List<ClassOrInterfaceType> written = new ArrayList<>();
    if (info.declaration instanceof NodeWithExtends<?> extending) {
      written.addAll(extending.getExtendedTypes());
    }
    if (info.declaration instanceof NodeWithImplements<?> implementing) {
      written.addAll(implementing.getImplementedTypes());
    }
    for (ClassOrInterfaceType parent : written) {
      info.supertypes.add(resolve(info, parent));
    }
  }

  public JavaType resolve(ClassInfo from, com.github.javaparser.ast.type.Type written) {
    if (written instanceof ArrayType array) {
      return new JavaType.ArrayOf(resolve(from, array.getComponentType()), -1);
    }
    if (!(written instanceof ClassOrInterfaceType named)) {
      return RuntimeSignatures.basic(written.asString()).orElse(JavaType.Basic.OTHER);
    }
    JavaType type = dotted(from, named.getNameWithScope());
    List<JavaType> arguments = new ArrayList<>();
    named
        .getTypeArguments()
        .ifPresent(given -> given.forEach(one -> arguments.add(resolve(from, one))));
    if (arguments.isEmpty()) {
      return type;
    }
    return type instanceof JavaType.SlotOf
        ? new JavaType.SlotOf(arguments.get(0))
        : UtilTypes.applied(type, arguments);
  }

  JavaType parameterType(ClassInfo from, Parameter parameter) {
    JavaType type = resolve(from, parameter.getType());
    return parameter.isVarArgs() ? new JavaType.ArrayOf(type, -1) : type;
  }

  private JavaType dotted(ClassInfo from, String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0
        ? simple(from, name)
        : member(from, dotted(from, name.substring(0, dot)), name.substring(dot + 1))
            .orElse(JavaType.Basic.OTHER);
  }

  /** A type by its simple name; what is not known counts as a library's class or package. */
  public JavaType simple(ClassInfo from, String name) {
    for (ClassInfo scope : from.enclosing()) {
      Optional<JavaType> nested = member(from, new JavaType.Declared(scope), name);
      if (nested.isPresent()) {
        return nested.get();
      }
    }
    List<JavaType> containers = new ArrayList<>();
    for (ImportDeclaration line : from.file.tree.getImports()) {
      if (line.isAsterisk()) {
        containers.add(qualified(from, line.getNameAsString()));
      } else if (!line.isStatic() && line.getName().getIdentifier().equals(name)) {
        return qualified(from, line.getNameAsString());
      }
    }
    Optional<JavaType> found = topLevel(from, from.file.packagePrefix() + name);
    containers.add(new JavaType.Library("java.lang"));
    for (int i = 0; found.isEmpty() && i < containers.size(); i++) {
      JavaType container = containers.get(i);
      found =
          container instanceof JavaType.Library library
              ? topLevel(from, library.name() + "." + name)
              : member(from, container, name);
    }
    boolean util =
        UtilTypes.isKnown(name) && containers.contains(new JavaType.Library(UtilTypes.PACKAGE));
    return found.orElse(new JavaType.Library(util ? UtilTypes.PACKAGE + "." + name : name));
  }

  private JavaType qualified(ClassInfo from, String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0
        ? new JavaType.Library(name)
        : member(from, qualified(from, name.substring(0, dot)), name.substring(dot + 1))
            .orElse(JavaType.Basic.OTHER);
  }

  /** The type that {@code container.name} stands for; empty if that is a field. */
  public Optional<JavaType> member(ClassInfo from, JavaType container, String name) {
    if (container instanceof JavaType.Library library) {
      String qualified = library.name() + "." + name;
      return Optional.of(topLevel(from, qualified).orElse(new JavaType.Library(qualified)));
    }
    for (ClassInfo owner :
        container instanceof JavaType.Declared declared
            ? declared.info().lineage()
            : List.<ClassInfo>of()) {
      ClassInfo nested = owner.nested.get(name);
      if (nested != null) {
        return Optional.of(new JavaType.Declared(nested));
      }
    }
    return Optional.empty();
  }

  /** Of classes with the same qualified name, as in two modules, the nearest is meant. */
  private Optional<JavaType> topLevel(ClassInfo from, String qualifiedName) {
    Optional<ClassInfo> nearest =
        byQualifiedName.getOrDefault(qualifiedName, List.of()).stream()
            .max(Comparator.comparingInt(info -> sharedPrefix(info.file.path, from.file.path)));
    return nearest.isPresent()
        ? Optional.of(new JavaType.Declared(nearest.get()))
        : RuntimeSignatures.load(qualifiedName).map(RuntimeSignatures::typeOf);
  }

  private static int sharedPrefix(String first, String second) {
    int differs = Arrays.mismatch(first.toCharArray(), second.toCharArray());
    return differs < 0 ? first.length() : differs;
  }

  /** The types in which a bare name is sought: the classes around, then static imports. */
  public List<JavaType> ownersOf(ClassInfo from, String member) {
    List<JavaType> owners = new ArrayList<>();
    List<JavaType> onDemand = new ArrayList<>();
    for (ClassInfo scope : from.enclosing()) {
      owners.add(new JavaType.Declared(scope));
    }
    for (ImportDeclaration line : from.file.tree.getImports()) {
      if (line.isStatic() && line.isAsterisk()) {
        onDemand.add(qualified(from, line.getNameAsString()));
      } else if (line.isStatic() && line.getName().getIdentifier().equals(member)) {
        line.getName()
            .getQualifier()
            .ifPresent(owner -> owners.add(qualified(from, owner.asString())));
      }
    }
    owners.addAll(onDemand);
    return owners;
  }
}
