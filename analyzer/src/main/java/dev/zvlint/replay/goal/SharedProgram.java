package dev.zvlint.replay.goal;

import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Program;
import dev.zvlint.ir.Type;
import dev.zvlint.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.checkerframework.checker.nullness.qual.Nullable;

/** What all replays of a program share. Thread-safe. */
public final class SharedProgram {
  public final Program program;
  private final Supplier<Model> models;
  private @Nullable Model model;
  private final ProjectIndex index;
  private final Consumer<ProjectIndex.Question> listener;

  public SharedProgram(
      Program program,
      Supplier<Model> models,
      ProjectIndex index,
      Consumer<ProjectIndex.Question> listener) {
    this.program = program;
    this.models = models;
    this.index = index;
    this.listener = listener;
  }

  public synchronized Model model() {
    if (model == null) {
      model = models.get();
    }
    return model;
  }

  /** The chains of calls worth trying to the hazard's function, outermost caller first. */
  public List<List<Function>> chainsTo(Function function) {
    listener.accept(new ProjectIndex.Question.Callers());
    return index.callers().chainsTo(function);
  }

  /** More of the chains that start at a PHP function, for a search that no cache keeps. */
  public List<List<Function>> scriptChainsTo(Function function) {
    return index.callers().scriptChainsTo(function);
  }

  public List<Function> freeHandlers(String struct) {
    listener.accept(new ProjectIndex.Question.FreeHandlersOf(struct));
    return index.freeHandlers().of(struct);
  }

  /** The create_object handlers for a struct. This covers what is then asked about each. */
  public List<Function> creators(String struct) {
    listener.accept(new ProjectIndex.Question.ClassesOf(struct));
    return index.classes().creators(struct);
  }

  List<Function> setUp(Function creator) {
    return index.classes().setUp(creator);
  }

  public List<Function> cloneMethods(Function creator) {
    return index.classes().cloneMethods(creator);
  }

  public List<Function> users(StructField field) {
    listener.accept(new ProjectIndex.Question.UsersOf(field));
    return index.classes().users(field);
  }

  /** A function, and those of the project's that it calls. */
  public List<Function> withCallees(Function function) {
    return ClassCode.withCallees(program, function);
  }

  /** The methods that can fill a field before a function uses it. */
  public List<Function> writers(StructField field, Function user) {
    ProjectIndex.Question question = new ProjectIndex.Question.WritersOf(field, user.name());
    listener.accept(question);
    return index.answer(question, user);
  }

  /** The functions with a role that belong with a function: its file's, else the project's. */
  public List<Function> hooks(Function.Role role, Function near) {
    List<Function> all = new ArrayList<>();
    List<Function> sameFile = new ArrayList<>();
    for (Function function : program.functions(role)) {
      if (!function.name().equals(near.name())) {
        all.add(function);
        if (function.span().path().equals(near.span().path())) {
          sameFile.add(function);
        }
      }
    }
    return sameFile.isEmpty() ? all : sameFile;
  }

  public List<Declarations.Member> members(String struct) {
    Optional<Declarations.Struct> found = program.struct(struct);
    return found.isEmpty() ? List.of() : found.get().members();
  }

  public boolean isUnion(String struct) {
    Optional<Declarations.Struct> found = program.struct(struct);
    return found.isPresent() && found.get().union();
  }

  /** Sizes need only agree with each other, since members lie apart from a block's bytes. */
  public long sizeOf(Type type) {
    return sizeOf(type, 0);
  }

  private long sizeOf(Type type, int depth) {
    if (type instanceof Type.Array array) {
      return Math.max(1, array.length()) * sizeOf(array.element(), depth);
    }
    if (type instanceof Type.Struct struct) {
      long size = 16;
      if (!struct.isZval() && depth < 4) {
        for (Declarations.Member member : members(struct.name())) {
          size += sizeOf(member.type(), depth + 1);
        }
      }
      return size;
    }
    return type == Type.Basic.CHAR || type == Type.Basic.VOID ? 1 : 8;
  }
}
