package dev.zvlint.java.types;

import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.ClassOrInterfaceDeclaration;
import com.github.javaparser.ast.body.CompactConstructorDeclaration;
import com.github.javaparser.ast.body.ConstructorDeclaration;
import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.InitializerDeclaration;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.RecordDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;

/** Reads the fields and signatures of a class. */
public final class ClassMembers {
  private ClassMembers() {}

  static void read(ClassTable classes, ClassInfo info, Set<String> assigned) {
    List<Parameter> components = components(info);
    for (Parameter component : components) {
      String name = component.getNameAsString();
      JavaType type = classes.parameterType(info, component);
      info.fields.put(
          name,
          new ClassInfo.FieldInfo(
              info,
              component,
              name,
              type,
              Optional.empty(),
              false,
              true,
              Syntax.contract(component)));
    }
    BodyDeclaration<?> canonical = info.declaration;
    for (BodyDeclaration<?> member : info.declaration.getMembers()) {
      if (member instanceof FieldDeclaration field) {
        fields(classes, info, field, assigned);
      } else if (member instanceof MethodDeclaration method) {
        add(
            classes,
            info,
            method.getNameAsString(),
            method,
            method.getParameters(),
            classes.resolve(info, method.getType()));
      } else if (member instanceof ConstructorDeclaration constructor) {
        add(
            classes,
            info,
            MethodInfo.CONSTRUCTOR,
            constructor,
            constructor.getParameters(),
            JavaType.Basic.VOID);
      } else if (member instanceof CompactConstructorDeclaration) {
        canonical = member;
      }
    }
    if (needsImplicitConstructor(
        info,
        components.stream().map(component -> classes.parameterType(info, component)).toList())) {
      add(classes, info, MethodInfo.CONSTRUCTOR, canonical, components, JavaType.Basic.VOID);
    }
  }

  private static List<Parameter> components(ClassInfo info) {
    return info.declaration instanceof RecordDeclaration record
        ? record.getParameters()
        : List.of();
  }

  private static boolean needsImplicitConstructor(ClassInfo info, List<JavaType> components) {
    List<MethodInfo> written = info.methods(MethodInfo.CONSTRUCTOR);
    if (info.declaration.isRecordDeclaration()) {
      return written.stream()
          .noneMatch(constructor -> constructor.parameterTypes().equals(components));
    }
    boolean initialises =
        info.fields.values().stream()
                .anyMatch(
                    field ->
                        !field.isStatic() && field.initializer().isPresent() && !field.inline())
            || info.declaration.getMembers().stream()
                .anyMatch(
                    member -> member instanceof InitializerDeclaration block && !block.isStatic())
            || info.lineage().size() > 1;
    return written.isEmpty() && initialises && !isInterface(info);
  }

  public static boolean isInterface(ClassInfo info) {
    return info.declaration instanceof ClassOrInterfaceDeclaration type && type.isInterface();
  }

  private static void fields(
      ClassTable classes, ClassInfo info, FieldDeclaration field, Set<String> assigned) {
    for (VariableDeclarator variable : field.getVariables()) {
      String name = variable.getNameAsString();
      JavaType type = classes.resolve(info, variable.getType());
      // Files that were passed over may assign to a plain field that is not private.
      boolean fixed =
          field.isFinal() || (!assigned.contains(name) && (field.isPrivate() || !type.isPlain()));
      info.fields.put(
          name,
          new ClassInfo.FieldInfo(
              info,
              variable,
              name,
              type,
              variable.getInitializer(),
              field.isStatic(),
              fixed,
              Syntax.contract(field)));
    }
  }

  private static void add(
      ClassTable classes,
      ClassInfo info,
      String simpleName,
      BodyDeclaration<?> declaration,
      List<Parameter> parameters,
      JavaType result) {
    List<JavaType> types = new ArrayList<>();
    StringJoiner signature = new StringJoiner(", ", "(", ")");
    for (Parameter parameter : parameters) {
      types.add(classes.parameterType(info, parameter));
      signature.add(parameter.getType().asString() + (parameter.isVarArgs() ? "..." : ""));
    }
    int namesakes =
        simpleName.equals(MethodInfo.CONSTRUCTOR)
            ? info.declaration.getConstructors().size()
            : info.declaration.getMethodsByName(simpleName).size();
    String name =
        classes.unique(info.name + "." + simpleName + (namesakes > 1 ? signature.toString() : ""));
    info.methods.add(
        new MethodInfo(info, simpleName, name, declaration, parameters, types, result));
  }
}
