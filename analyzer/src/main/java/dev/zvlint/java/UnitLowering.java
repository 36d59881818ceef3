package dev.zvlint.java;

import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.nodeTypes.NodeWithSimpleName;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Skipped;
import dev.zvlint.ir.Span;
import dev.zvlint.ir.Unit;
import dev.zvlint.java.emit.Closure;
import dev.zvlint.java.emit.LoweringState;
import dev.zvlint.java.facts.ProjectIndex;
import dev.zvlint.java.lower.Constructors;
import dev.zvlint.java.lower.Functions;
import dev.zvlint.java.types.ClassInfo;
import dev.zvlint.java.types.MethodInfo;
import dev.zvlint.java.types.Refusal;
import dev.zvlint.java.types.RuntimeSignatures;
import dev.zvlint.java.types.SourceFile;
import dev.zvlint.java.types.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gathers the functions and declarations of one file. */
final class UnitLowering {
  private final ProjectIndex project;
  private final SourceFile file;
  private final List<Function> functions = new ArrayList<>();
  private final List<Skipped> skipped = new ArrayList<>();
  private final List<Declarations.Struct> structs = new ArrayList<>();
  private final List<Declarations.ArgInfo> argInfos = new ArrayList<>();
  private final List<Declarations.Registration> registrations = new ArrayList<>();

  private UnitLowering(ProjectIndex project, SourceFile file) {
    this.project = project;
    this.file = file;
  }

  static List<Unit> lower(List<SourceFile> files, PhpVersion php) {
    ProjectIndex project = ProjectIndex.of(files, php);
    return files.stream().map(file -> new UnitLowering(project, file).lower()).toList();
  }

  private Unit lower() {
    structs.add(new Declarations.Struct(RuntimeSignatures.BLOCK_STRUCT, false, List.of()));
    for (ClassInfo info : project.classes().all) {
      if (info.file.equals(file)) {
        lower(info);
      }
    }
    for (MethodDeclaration method : file.tree.findAll(MethodDeclaration.class)) {
      if (!(method.getParentNode().orElse(null) instanceof TypeDeclaration)) {
        skipped.add(
            new Skipped(
                file.span(method.getName()),
                method.getNameAsString(),
                "a method of an anonymous class"));
      }
    }
    Declarations declarations = new Declarations(structs, argInfos, registrations, List.of());
    return new Unit(
        file.path, functions, skipped, declarations, List.of(), List.of(), Optional.empty());
  }

  private void lower(ClassInfo info) {
    List<Declarations.Member> members = new ArrayList<>();
    for (ClassInfo.FieldInfo field : info.fields.values()) {
      if (!field.isStatic()) {
        members.add(
            new Declarations.Member(
                field.name(), field.lowered(), field.contract(), file.span(field.declaration())));
      }
    }
    structs.add(new Declarations.Struct(info.name, false, members));
    if (Constructors.hasStaticCode(project, info)) {
      Span span = file.span(info.declaration.getName());
      add(
          new LoweringState(project, info, info.name + ".static", info.declaration),
          span,
          body -> Functions.staticInitializer(body, span));
    }
    for (MethodInfo method : info.methods) {
      if (!method.isAbstract()) {
        Span span =
            file.span(
                method.declaration() instanceof NodeWithSimpleName<?> named
                    ? named.getName()
                    : method.declaration());
        add(
            new LoweringState(project, info, method.name(), method.declaration()),
            span,
            body -> Functions.method(body, method, span));
      }
      if (method.isPhpFunction()) {
        register(method);
      }
    }
  }

  private void register(MethodInfo method) {
    List<Declarations.Argument> arguments = new ArrayList<>();
    for (Parameter parameter :
        method.parameters().subList(0, Math.max(0, method.parameters().size() - 1))) {
      arguments.add(
          new Declarations.Argument(
              parameter.getNameAsString(), Syntax.isAnnotated(parameter, "ByReference"), false));
    }
    argInfos.add(new Declarations.ArgInfo(method.name(), arguments));
    registrations.add(new Declarations.Registration(method.name(), method.name()));
  }

  private void add(
      LoweringState body,
      Span span,
      java.util.function.Function<LoweringState, Function> lowering) {
    try {
      functions.add(lowering.apply(body));
    } catch (Refusal e) {
      skipped.add(new Skipped(span, body.name, String.valueOf(e.getMessage())));
    } catch (StackOverflowError e) {
      skipped.add(new Skipped(span, body.name, "nests too deeply"));
    } catch (RuntimeException e) {
      skipped.add(new Skipped(span, body.name, "internal error in the Java front end: " + e));
    }
    for (Closure closure : body.closures) {
      Span start = file.span(closure.lambda());
      add(
          new LoweringState(project, body.owner, closure.name(), closure.lambda()),
          start,
          inner -> Functions.closure(inner, closure, start));
    }
  }
}
