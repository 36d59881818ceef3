package dev.zvlint.fix.plan;

import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Declarations;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A variable of the function, or a part of one, that a fix can name.
 *
 * @param root the variable itself, where {@code text} is a part of it
 * @param declaration empty for a parameter
 */
record Variable(String text, String root, Type type, Optional<Statement> declaration) {
  private static final Pattern SHAPE =
      Pattern.compile("(\\*?)([A-Za-z_]\\w*)((?:\\[\\d+]|(?:->|\\.)\\w+)*)");
  private static final Pattern PART = Pattern.compile("\\[\\d+]|(?:->|\\.)(\\w+)");

  /** What an expression means in a statement, or failing that in the first that declares it. */
  static Optional<Variable> named(String expression, Statement at, Scene scene) {
    Matcher shape = SHAPE.matcher(expression);
    if (!shape.matches()) {
      return Optional.empty();
    }
    String root = expression.substring(shape.start(2), shape.end(2));
    Optional<Statement> declaration = declarationOf(root, at);
    Type type = typeOf(root, declaration, scene);
    Matcher part = PART.matcher(expression).region(shape.start(3), shape.end(3));
    while (part.find()) {
      String member = part.group(1);
      type = member == null ? type.pointee() : memberType(type, member, scene);
    }
    type = expression.startsWith("*") ? type.pointee() : type;
    if (type instanceof Type.Array array) {
      // The engine calls an array's first element by the array's name.
      return Optional.of(new Variable(expression + "[0]", root, array.element(), declaration));
    }
    // A project's own name for a zval is there because some build makes it something else.
    boolean renamed =
        expression.equals(root)
            && type.isZval()
            && declaration.filter(it -> !it.head().has("zval")).isPresent();
    return type == Type.Basic.UNKNOWN || renamed || isReference(root, declaration, scene)
        ? Optional.empty()
        : Optional.of(new Variable(expression, root, type, declaration));
  }

  /** The function's variables that a statement names. */
  static Set<String> namesIn(Statement statement, Scene scene) {
    Set<String> names = new HashSet<>();
    for (Local local : scene.function().locals()) {
      if (!local.isTemporary() && statement.whole().mentions(Set.of(local.name()))) {
        names.add(local.name());
      }
    }
    return names;
  }

  static Optional<Statement> declarationOf(String name, Statement at) {
    for (Statement inner = at; ; inner = inner.parent().get()) {
      for (Optional<Statement> earlier = Optional.of(inner);
          earlier.isPresent();
          earlier = earlier.get().previous()) {
        if (declarator(name, earlier.get()).isPresent()) {
          return earlier;
        }
      }
      if (inner.parent().isEmpty()) {
        return Optional.empty();
      }
    }
  }

  /** From a name in a declaration to the end of its initialiser. */
  private static Optional<Phrase> declarator(String name, Statement statement) {
    for (Phrase part : statement.declares() ? statement.head().split() : List.<Phrase>of()) {
      for (int i = 0; i < part.size() && !part.get(i).is("=") && !part.get(i).is("["); i++) {
        if (part.get(i).is(name)) {
          return Optional.of(part.part(i, part.size()));
        }
      }
    }
    return Optional.empty();
  }

  /** The IR has a C++ reference as a pointer, but it is not written as one. */
  private static boolean isReference(String name, Optional<Statement> declaration, Scene scene) {
    Phrase code = declaration.map(Statement::head).orElse(scene.body().signature());
    for (int i = 1; i < code.size(); i++) {
      if (code.get(i).is(name)) {
        return code.get(i - 1).text().startsWith("&");
      }
    }
    return false;
  }

  private static Type typeOf(String name, Optional<Statement> declaration, Scene scene) {
    if (declaration.isEmpty()) {
      for (Local parameter : scene.function().parameters()) {
        if (parameter.name().equals(name)) {
          return parameter.type();
        }
      }
      return typeFromMacro(name, scene);
    }
    for (Block block : scene.function().blocks()) {
      for (Instruction instruction : block.instructions()) {
        if (instruction instanceof Instruction.Declare declare
            && declare.local().name().equals(name)
            && scene.body().at(declare.site().span()).equals(declaration)) {
          return declare.local().type();
        }
      }
    }
    return Type.Basic.UNKNOWN;
  }

  /** A macro may declare a variable for the rest of the function, which then names it. */
  private static Type typeFromMacro(String name, Scene scene) {
    List<Type> types = new ArrayList<>();
    for (Local local : scene.function().locals()) {
      if (local.name().equals(name)) {
        types.add(local.type());
      }
    }
    Statement macro =
        scene
            .statement()
            .filter(at -> at.call().isPresent() && at.ancestors().size() == 1)
            .orElse(null);
    boolean named =
        macro != null
            && macro.following().stream().anyMatch(later -> later.head().mentions(Set.of(name)))
            && scene.body().statements().stream()
                .noneMatch(any -> declarator(name, any).isPresent());
    return named && types.size() == 1 ? types.get(0) : Type.Basic.UNKNOWN;
  }

  private static Type memberType(Type whole, String name, Scene scene) {
    Type holder = whole instanceof Type.Struct ? whole : whole.pointee();
    Optional<Declarations.Struct> struct =
        holder instanceof Type.Struct named
            ? scene.around().struct(named.name())
            : Optional.empty();
    for (Declarations.Member member : struct.map(Declarations.Struct::members).orElse(List.of())) {
      if (member.name().equals(name)) {
        return member.type();
      }
    }
    return Type.Basic.UNKNOWN;
  }

  Set<String> names() {
    return Set.of(root);
  }

  boolean isWhole() {
    return text.equals(root);
  }

  boolean isInScopeAt(Statement statement) {
    return declarationOf(root, statement).equals(declaration);
  }

  boolean isInZval() {
    return type.isZval() || type.pointee().isZval();
  }

  boolean isPointer() {
    return type instanceof Type.Pointer;
  }

  boolean pointsTo(String struct) {
    return type.pointee().isStruct(struct);
  }

  /** The struct's address if it is one, else the pointer that it is. */
  String pointer() {
    return isPointer() ? text : address();
  }

  String address() {
    return text.startsWith("*") ? text.substring(1) : "&" + text;
  }

  /** The call of a macro that has a form for a zval, and one with {@code _P} for a pointer. */
  String zvalMacro(String stem) {
    return stem + (isPointer() ? "_P(" : "(") + text + ")";
  }

  /** Whether what it points to is declared {@code const}. */
  boolean pointsToConstant() {
    Phrase head = declaration.map(Statement::head).orElse(null);
    for (int i = 0; head != null && i < head.size() && !head.get(i).is("*"); i++) {
      if (head.get(i).is("const")) {
        return true;
      }
    }
    return false;
  }

  /** Its name in its declaration, if that gives it no value. */
  Optional<Phrase> bareDeclarator() {
    return declaration
        .filter(statement -> !statement.head().has("static"))
        .flatMap(statement -> declarator(root, statement))
        .filter(declarator -> !declarator.has("="));
  }

  /** The statement that makes a later release of it harmless. */
  String reset(Scene scene) {
    if (scene.isPhp5() || !(type.isZval() || text.equals("return_value"))) {
      return text + " = NULL;";
    }
    return (type.isZval() ? "ZVAL_UNDEF(" : "ZVAL_NULL(") + pointer() + ");";
  }
}
