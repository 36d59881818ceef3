package dev.zvlint.rules;

import static dev.zvlint.rules.Phrases.code;

import dev.zvlint.event.Hazard.Kind;
import java.util.List;
import java.util.Optional;

final class IncompleteHandler extends Rule {
  IncompleteHandler() {
    super(
        "incomplete-handler",
        Level.WARNING,
        Kind.OBJECT_NOT_DESTROYED,
        Kind.NO_FREE_HANDLER,
        Kind.UNSET_FIELD_RELEASED,
        Kind.COLLECTOR_NOT_TOLD,
        Kind.FIELD_HIDDEN_FROM_COLLECTOR,
        Kind.CLONE_LACKS_STRUCT,
        Kind.FIELD_SHARED_WITH_CLONE,
        Kind.FIELD_NOT_CLONED);
  }

  @Override
  public Optional<String> fix() {
    return Optional.of("adds the missing `zend_object_std_dtor`, or forbids cloning");
  }

  @Override
  public Doc doc() {
    return new Doc(
        "A class's object handlers do not allow for what its objects hold.",
        """
        A `free_obj` that is missing, that does not call `zend_object_std_dtor`, or that releases
        a field which is NULL until the constructor has run. A field that keeps a script's object
        or callable, and that no `get_gc` shows. A struct that is left to the standard
        `clone_obj`, and a `clone_obj` that shares a block with the original or leaves a field out.

        A field that an existing `free_obj` forgets is reported as a `leak`. PHP 5's classes are
        not read.
        """,
        """
        The engine knows only the `zend_object` inside the struct. It cannot free the rest, nor
        collect a cycle that runs through it, and the standard `clone` allocates no room for it, so
        every method of the clone works on memory that belongs to something else. A script can also
        skip a constructor, or make it throw.
        """,
        example(""),
        example("    zend_object_std_dtor(object);\n"),
        459,
        Precision.HIGH,
        5.3);
  }

  private static String example(String lastLine) {
    return """
        typedef struct { zend_string *seat; zend_object std; } ticket;

        static zend_object_handlers ticket_handlers;

        static void ticket_free(zend_object *object)
        {
            ticket *t = (ticket *) ((char *) object - XtOffsetOf(ticket, std));

            if (t->seat) {
                zend_string_release(t->seat);
            }
        """
        + lastLine
        + """
        }

        PHP_MINIT_FUNCTION(tickets)
        {
            memcpy(&ticket_handlers, &std_object_handlers, sizeof(ticket_handlers));
            ticket_handlers.offset = XtOffsetOf(ticket, std);
            ticket_handlers.free_obj = ticket_free;
            ticket_handlers.clone_obj = NULL;
            return SUCCESS;
        }
        """;
  }

  @Override
  boolean showsCounts() {
    return false;
  }

  @Override
  Wording word(Terms terms) {
    String it = terms.subject();
    String struct = terms.holder("its struct");
    return switch (terms.hazard().kind()) {
      case OBJECT_NOT_DESTROYED ->
          new Wording(
              "the `free_obj` handler " + it + " does not call `zend_object_std_dtor`",
              "the object's properties leak, and weak references to it dangle",
              "destroy the engine's part of the object too");
      case NO_FREE_HANDLER ->
          new Wording(
              it + " is never released, because " + struct + " has no `free_obj` handler",
              "these handlers keep the standard `free_obj`",
              "add a handler that releases it, and destroys the engine's part of the object");
      case UNSET_FIELD_RELEASED ->
          new Wording(
              it + " is NULL unless the constructor has run, but `free_obj` always releases it",
              "this follows a NULL pointer if the constructor threw, or was not called",
              "test " + it + " for NULL first");
      case COLLECTOR_NOT_TOLD ->
          new Wording(
              "a cycle through "
                  + fields(terms)
                  + " is never collected, because "
                  + struct
                  + " has no `get_gc` handler",
              "these handlers release " + it + ", but do not show it to the collector",
              "add a handler that lists " + fields(terms));
      case FIELD_HIDDEN_FROM_COLLECTOR ->
          new Wording(
              "a cycle through "
                  + fields(terms)
                  + " is never collected, because the `get_gc` handler leaves it out",
              "this does not show " + it + " to the collector",
              "list " + fields(terms) + " here too");
      case CLONE_LACKS_STRUCT ->
          new Wording(
              it + " keeps the standard `clone_obj`, which makes no room for " + struct,
              "a clone is a bare `zend_object`, so this offset leads out of its memory",
              "forbid cloning, or add a handler that copies the struct");
      case FIELD_SHARED_WITH_CLONE ->
          new Wording(
              "a clone shares " + it + " with the original, and both will free it",
              "only the pointer is copied here",
              "give the clone a copy of its own");
      default ->
          new Wording(
              "the `clone_obj` handler leaves out " + it,
              "the clone gets no " + it,
              "copy it here too, with a reference of its own");
    };
  }

  private static String fields(Terms terms) {
    List<String> others = terms.hazard().companions();
    StringBuilder text = new StringBuilder(terms.subject());
    for (int i = 0; i < others.size(); i++) {
      text.append(i == others.size() - 1 ? " or " : ", ").append(code(others.get(i)));
    }
    return text.toString();
  }
}
