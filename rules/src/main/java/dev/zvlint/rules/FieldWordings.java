package dev.zvlint.rules;

import dev.zvlint.rules.Rule.Wording;
import java.util.Optional;

/** The words for a field or a global on which two functions disagree, whatever the rule. */
final class FieldWordings {
  private FieldWordings() {}

  /** Empty for a hazard of any other kind. */
  static Optional<Wording> of(Terms terms) {
    String it = terms.subject();
    return Optional.ofNullable(
        switch (terms.hazard().kind()) {
          case FIELD_ONLY_LOWERED ->
              new Wording(
                  "the destructor only lowers the count of " + it + ", which may be its last",
                  terms.api("this") + " destroys nothing",
                  "give it up here too, unless something else owns it");
          case GLOBAL_FORGOTTEN ->
              new Wording(
                  it + " is filled when a request starts, and not released when it ends",
                  "the request ends while " + it + " is still owned",
                  "release it here too");
          case STRUCT_FORGOTTEN ->
              new Wording(
                  "the destructor does not free the " + it + " that it ends",
                  "the engine frees only its own struct after this",
                  "free it here, after what it holds");
          case GLOBAL_OUTLIVES_REQUEST ->
              new Wording(
                  it + " is given request memory, and is still set in the next request",
                  "no start or end of a request resets " + it,
                  "release it and clear it in `RSHUTDOWN`");
          case FREE_IGNORES_ITS_FLAG ->
              new Wording(
                  it
                      + " is freed as request memory, though "
                      + terms.holder("its flag")
                      + " can make it persistent",
                  "given to the request allocator here, whatever "
                      + terms.holder("the flag")
                      + " says",
                  "free it with " + terms.holder("that") + " as the persistent flag");
          case SHARED_FIELD_WRITTEN ->
              new Wording(
                  it + " is changed in place, though another call can leave it shared or immutable",
                  "this changes it for all who hold it",
                  "separate it before it is changed");
          case FIELD_REFERENCE_READ ->
              new Wording(
                  it + " is read as a plain value, though another call leaves a reference in it",
                  "this reads the `zend_reference` as if it were the value",
                  "look through the reference, and test the type");
          case FIELD_ONLY_EMPTIED ->
              new Wording(
                  it + " is emptied by the destructor, but its own memory is never freed",
                  terms.api("this") + " releases only what it holds",
                  "free the pointer after this");
          case LENT_TEXT_FREED ->
              new Wording(
                  it + " is given a text that it does not own, and the destructor frees it",
                  "no copy is made here",
                  "store a copy of the text");
          case SHARED_CONSTANT_EVALUATED ->
              new Wording(
                  Phrases.codeOr(terms.hazard().subject(), "a constant")
                      + " is evaluated in place, in a class that opcache may have made immutable",
                  terms.api("this") + " writes to the class's shared table",
                  "evaluate a copy, or look it up in the table that is kept for this request");
          case ENTRIES_FORGOTTEN ->
              new Wording(
                  it + " allocates its entries, but has no destructor to free them",
                  "no destructor is given here",
                  "pass a destructor that frees the entry's pointer");
          case FIELD_FILLED_AGAIN ->
              new Wording(
                  "a second call overwrites " + it + " without releasing what the first left there",
                  "nothing has looked at " + it + " by here",
                  "release the old value first, or refuse the second call");
          case STATIC_FILLED_AGAIN ->
              new Wording(
                  "each call puts a new value in the static " + it + ", and none is released",
                  "the value from the last call is lost here",
                  "make it once, at start-up and persistently");
          case STATIC_OUTLIVES_REQUEST ->
              new Wording(
                  "request memory is kept in the static " + it + ", which outlives the request",
                  it + " will point to freed memory once the request ends",
                  "allocate it persistently, or keep it in the module's globals until `RSHUTDOWN`");
          case ARGUMENT_ADDRESS_KEPT ->
              new Wording(
                  it + " keeps a pointer into an argument, which goes when this call returns",
                  "another call reads " + it + " later",
                  "keep a copy in the struct, and release it with the struct");
          case FIELD_LEFT_SET ->
              new Wording(
                  it + " is released but not cleared, so it will be released again",
                  it + " is left set on some path from here",
                  "clear it after the release");
          case OBJECT_MEMORY_FREED ->
              new Wording(
                  Phrases.codeOr(terms.hazard().subject(), terms.holder("a struct"))
                      + " is freed, but the engine frees it with its object",
                  "the engine frees this memory when the object's last reference goes",
                  "leave the struct to the engine, and release the object if it is this code's");
          case ELEMENT_MEMORY_FREED ->
              terms.hazard().holder().isEmpty()
                  ? new Wording(
                      "a destructor frees "
                          + Phrases.codeOr(terms.hazard().subject(), "its argument")
                          + ", which is the engine's own memory",
                      "the engine frees this once the destructor returns",
                      "free only the struct of your own that it leads to")
                  : new Wording(
                      "a destructor given to "
                          + terms.holder("a container")
                          + " frees "
                          + Phrases.codeOr(terms.hazard().subject(), "its argument")
                          + ", which is the container's own memory",
                      "the container frees this once the destructor returns",
                      "release only what the element holds");
          case PERSISTENT_FIELD_FREED_AS_REQUEST ->
              new Wording(
                  it + " is given persistent memory, but is freed as request memory",
                  "given to the request allocator here",
                  "allocate and free it with the same allocator");
          case REQUEST_FIELD_FREED_AS_PERSISTENT ->
              new Wording(
                  it + " is given request memory, but is freed as persistent memory",
                  "given to the system allocator here",
                  "allocate and free it with the same allocator");
          case FIELD_IGNORES_ITS_FLAG ->
              new Wording(
                  it
                      + " is given request memory, though "
                      + terms.holder("its flag")
                      + " can make its struct persistent",
                  "request memory is stored here, whatever " + terms.holder("the flag") + " says",
                  "allocate it with " + terms.holder("that") + " as the persistent flag");
          case STARTUP_MEMORY_KEPT ->
              new Wording(
                  it + " is given request memory at start-up, which is gone before any request",
                  it + " will point to freed memory once the module has started",
                  "allocate it persistently");
          case FREED_AFTER_ITS_REQUEST ->
              new Wording(
                  it + " is given request memory, but is freed only when the module shuts down",
                  "the request's heap has been wiped by now",
                  "free it and clear it when the request ends");
          default -> null;
        });
  }
}
