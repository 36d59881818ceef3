package dev.zvlint.fix.plan;

import dev.zvlint.event.Hazard;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Local;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Completes the handlers and constructors of a class. */
record Handlers(Scene scene) {
  private static final Set<String> ZEROING =
      Set.of("zend_object_alloc", "ecalloc", "pecalloc", "memset");

  /** The standard clone handler would make an object without its struct. */
  List<Proposal> noCloning() {
    Hazard hazard = scene.hazard();
    Statement install = scene.statement().orElse(null);
    if (install == null || hazard.holder().isEmpty() || !install.is(Statement.Kind.SIMPLE)) {
      return List.of();
    }
    String table = hazard.subject();
    boolean written = install.head().part(0, 2).is(table + ".");
    // A macro that ends its function may be what returns from it.
    if (!written && (install.call().isEmpty() || install.following().isEmpty())) {
      return List.of();
    }
    Statement last = install;
    for (Statement next : install.following()) {
      if (!next.is(Statement.Kind.SIMPLE)
          || !next.head().part(0, 2).is(table + ".")
          || scene.body().conditionals().hasDirective(install.start(), next.end())) {
        break;
      }
      last = next;
    }
    return List.of(new Proposal(scene).after(last, List.of(table + ".clone_obj = NULL;")));
  }

  /** It comes last, since what goes before may still need the object's properties. */
  List<Proposal> standardDestruction() {
    List<Local> parameters = scene.function().parameters();
    Statement block = scene.body().block();
    if (parameters.size() != 1
        || !parameters.get(0).type().pointee().isStruct("zend_object")
        || block.whole().changes(Set.of(parameters.get(0).name()))
        || scene.body().conditionals().hasDirective(block.start(), block.end())) {
      return List.of();
    }
    List<String> code = List.of("zend_object_std_dtor(" + parameters.get(0).name() + ");");
    Proposal proposal = new Proposal(scene);
    for (Statement statement : scene.body().statements()) {
      Call call = statement.call().orElse(null);
      if (call != null
          && call.name().matches("p?e?free")
          && call.inside().operandAt(0).uncast().isWord()) {
        // That may be the object's own memory.
        return List.of();
      }
      if (statement.returns()) {
        proposal.before(statement, code);
      }
    }
    List<Statement> all = block.children();
    boolean ended = !all.isEmpty() && all.get(all.size() - 1).returns();
    return List.of(ended ? proposal : proposal.atEnd(block, code));
  }

  /** The engine frees an object's memory once its handler has returned. */
  List<Proposal> noFreeing() {
    Statement free = scene.statement().orElse(null);
    return free != null
            && Release.in(free).filter(call -> call.name().equals("efree")).isPresent()
            && scene.function().parameterCount() == 1
            && scene.function().parameters().get(0).type().pointee().isStruct("zend_object")
        ? List.of(new Proposal(scene).remove(Release.withGuard(free)))
        : List.of();
  }

  /** A constructor refuses to run twice; another method frees the text that it replaces. */
  List<Proposal> secondCall() {
    Hazard hazard = scene.hazard();
    Statement store = scene.statement().filter(it -> it.is(Statement.Kind.SIMPLE)).orElse(null);
    Variable field = store == null ? null : fieldIn(store).orElse(null);
    if (store == null
        || field == null
        || scene.function().role() != Function.Role.SCRIPT_ENTRY
        || !scene.around().startsEmpty(hazard.holder(), hazard.subject(), ZEROING)) {
      return List.of();
    }
    if (scene.function().name().endsWith("___construct")) {
      return refusal(field, store);
    }
    Phrase code = store.head();
    boolean copiesText =
        code.compact().matches(Pattern.quote(field.text()) + "=estrn?dup\\(\\w+(,\\w+)?\\)");
    return copiesText && Aliases.areOnlyArguments(code.calls().get(0).inside(), scene)
        ? List.of(
            new Proposal(scene)
                .before(
                    store,
                    scene.editor().guarded(field.text(), List.of("efree(" + field.text() + ");"))))
        : List.of();
  }

  /** The field that a statement fills, by assignment, through a helper or with a macro. */
  private Optional<Variable> fieldIn(Statement store) {
    Call helper =
        store.call().filter(call -> scene.around().function(call.name()).isPresent()).orElse(null);
    for (Phrase argument : helper == null ? List.<Phrase>of() : helper.arguments()) {
      if (Variable.named(argument.compact(), store, scene)
          .filter(it -> it.isWhole() && it.pointsTo(scene.hazard().holder()))
          .isPresent()) {
        return Variable.named(argument.text() + "->" + scene.hazard().subject(), store, scene);
      }
    }
    Phrase code = store.call().map(call -> call.inside().operandAt(0)).orElse(store.head());
    int end = 0;
    while (end < code.size() && !code.get(end).is("=")) {
      end++;
    }
    String place = code.part(0, end).compact().replaceFirst("^&", "");
    return place.matches("\\w+->(\\w+\\.)*" + Pattern.quote(scene.hazard().subject()))
        ? Variable.named(place, store, scene).filter(field -> field.declaration().isPresent())
        : Optional.empty();
  }

  /** The test stands where the object is first known, before the constructor has done anything. */
  private List<Proposal> refusal(Variable field, Statement store) {
    Statement known = null;
    for (Statement statement : scene.body().block().children()) {
      boolean assigns =
          statement.is(Statement.Kind.SIMPLE)
              && statement.head().compact().matches("(?s)(.*[^.>&])?" + field.root() + "=[^=].*")
              && statement.head().mentions(field.names())
              && statement.head().compact().matches("(?is).*this.*|.*\\((object|self|obj)\\).*");
      if (known == null ? assigns : statement.declares() && known.declares()) {
        known = statement;
      } else if (known != null) {
        break;
      }
    }
    if (known == null
        || !scene.since(7, 0)
        || known.start() > store.start()
        || !(field.isPointer() || field.type().isZval())) {
      return List.of();
    }
    for (Statement statement : scene.body().statements()) {
      String code = statement.head().compact();
      if (statement.start() > known.start()
          ? code.matches(field.root() + "=[^=].*")
          : statement.head().has("new")
              || code.matches("(?is).*=.*(alloc|create|dup|open|_init|_new)\\w*\\(.*")) {
        return List.of();
      }
    }
    Statement parsed = afterParsing(known, field);
    List<String> code =
        List.of(
            "zend_throw_error(NULL, \"Cannot call constructor twice\");", scene.returnAfterThrow());
    String filled = field.isPointer() ? field.text() : field.zvalMacro("Z_REFCOUNTED");
    String before =
        scene.body().source().text().substring(scene.body().block().start(), parsed.end());
    return parsed.start() >= store.start() || before.contains("replace_error_handling")
        ? List.of()
        : List.of(new Proposal(scene).after(parsed, scene.editor().guarded(filled, code)));
  }

  /** Arguments are parsed first, as PHP expects of every function. */
  private Statement afterParsing(Statement known, Variable field) {
    boolean touched = false;
    for (Statement next : known.following()) {
      touched |= next.whole().mentions(field.names());
      if (next.head()
          .compact()
          .matches("(?s).*(zend_parse_\\w*parameters|ZEND_PARSE_PARAMETERS_(END|NONE)).*")) {
        return touched ? known : next;
      }
    }
    return known;
  }
}
