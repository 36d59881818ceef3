package dev.zvlint.fix.plan;

import dev.zvlint.event.Hazard;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import dev.zvlint.ir.Local;
import java.util.List;
import java.util.Optional;
import java.util.Set;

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

  /**
   * A method frees the text that it replaces. What else it stores may still be in use elsewhere.
   */
  List<Proposal> secondCall() {
    Hazard hazard = scene.hazard();
    Statement store = scene.statement().orElse(null);
    Variable field = store == null ? null : fieldIn(store).orElse(null);
    if (store == null || field == null || !scene.isEntry()) {
      return List.of();
    }
    // One field's test would silence the finding for the others.
    Proposal proposal = new Proposal(scene);
    for (Statement statement : scene.body().statements()) {
      Phrase code = statement.head();
      if (!code.compact().matches("(?s)(\\w+\\(&?)?" + field.root() + "->.*")
          || code.calls().isEmpty()
          || !statement.is(Statement.Kind.SIMPLE)) {
        continue;
      }
      Variable filled = fieldIn(statement).orElse(null);
      Call copy = code.calls().get(0);
      if (filled != null
          && statement.guard().filter(it -> testsEmpty(it.head(), filled)).isPresent()) {
        continue;
      }
      if (filled == null
          || !code.is(filled.text() + "=" + copy.whole().compact())
          || !copy.name().matches("estrn?dup|zend_string_(copy|init)")
          || !Aliases.areOnlyArguments(copy.inside(), scene)
          || copy.inside().mentions(field.names())
          || !scene.around().startsEmpty(hazard.holder(), code.get(2).text(), ZEROING)) {
        return List.of();
      }
      String release = copy.name().startsWith("estr") ? "efree" : "zend_string_release";
      proposal.before(
          statement,
          scene.editor().guarded(filled.text(), Release.of(release, filled.text()).code()));
    }
    return proposal.splices().isEmpty() ? List.of() : List.of(proposal);
  }

  private static boolean testsEmpty(Phrase condition, Variable field) {
    return condition.is("!" + field.text()) || condition.is(field.text() + "==NULL");
  }

  /** The field, of a struct that a local variable points to, which a statement assigns to. */
  private Optional<Variable> fieldIn(Statement store) {
    Phrase code = store.head();
    return code.size() > 4 && code.get(1).is("->") && code.get(3).is("=")
        ? Variable.named(code.part(0, 3).compact(), store, scene)
            .filter(field -> field.declaration().isPresent())
        : Optional.empty();
  }
}
