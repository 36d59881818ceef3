package dev.zvlint.rules;

import static dev.zvlint.rules.Phrases.code;

import dev.zvlint.event.Hazard.Noun;
import dev.zvlint.event.Step;
import java.util.List;

/** Spells the call that does a job for a hazard's subject in its PHP version, as a code span. */
final class Calls {
  private static final List<String> SYSTEM_ALLOCATORS =
      List.of("malloc", "calloc", "realloc", "strdup", "strndup", "zend_strndup");
  private static final List<String> FLAGGED_ALLOCATORS =
      List.of("pemalloc", "pecalloc", "perealloc", "pestrdup", "pestrndup", "safe_pemalloc");

  private final Terms terms;
  private final String subject;
  private final Handle handle;

  Calls(Terms terms) {
    this.terms = terms;
    this.subject = terms.hazard().subject();
    this.handle = Handle.of(terms.hazard());
  }

  /** Takes one more reference, safely whatever the value's flags. */
  String addref() {
    if (terms.php5()) {
      return zvalMacro("Z_ADDREF");
    }
    if (inZval()) {
      return zvalMacro("Z_TRY_ADDREF");
    }
    if (terms.is(Noun.STRING)) {
      return on("zend_string_copy");
    }
    if (terms.is(Noun.ARRAY)) {
      // Only from 8.0 is there a macro that leaves an immutable table alone.
      return on(terms.since(8, 0) ? "GC_TRY_ADDREF" : "zend_array_dup");
    }
    return terms.since(7, 3) ? on("GC_ADDREF") : code("GC_REFCOUNT(" + argument() + ")++");
  }

  /** Drops one reference, or frees what has no count. */
  String release() {
    if (terms.is(Noun.BUILDER)) {
      if (handle != Handle.STRUCT
          && handle != Handle.UNKNOWN
          && terms.after(Step.Action.STORED)
          && !subject.contains(".")) {
        // The buffer has been taken out of its builder.
        return on(usesSmartString() ? "efree" : "zend_string_release");
      }
      String free = usesSmartString() ? "smart_string_free" : "smart_str_free";
      return handle == Handle.STRUCT ? call(free, address()) : on(free);
    }
    if (terms.is(Noun.BLOCK)) {
      return freeBlock();
    }
    if (terms.php5()) {
      return switch (handle) {
        case ZVAL -> call("zval_dtor", address());
        case ZVAL_POINTER ->
            subject.startsWith("&") ? on("zval_dtor") : call("zval_ptr_dtor", address());
        default -> on("zval_ptr_dtor");
      };
    }
    if (inZval()) {
      return onZval("zval_ptr_dtor");
    }
    return switch (terms.hazard().noun()) {
      case STRING -> on("zend_string_release");
      case ARRAY -> on(terms.since(8, 0) ? "zend_array_release" : "zend_array_destroy");
      case OBJECT -> on("OBJ_RELEASE");
      case RESOURCE -> on("zend_list_delete");
      default -> code("zval_ptr_dtor");
    };
  }

  /** A clause on leaving the subject in a state that a later release passes over. */
  String clear() {
    return inZval() && !terms.php5()
        ? "call " + onZval("ZVAL_UNDEF")
        : "set " + terms.subject() + " to `NULL`";
  }

  /** A function or macro that takes a {@code zval *}. */
  String onZval(String name) {
    return switch (handle) {
      case ZVAL -> call(name, address());
      case ZVAL_POINTER -> call(name, subject);
      default -> code(name);
    };
  }

  /** A macro that assigns to its argument, which must be a {@code zval *} variable. */
  String onPointerVariable(String name) {
    return handle == Handle.ZVAL_POINTER && !subject.startsWith("&") ? on(name) : code(name);
  }

  /** A function or macro that takes the subject as it is written. */
  String on(String name) {
    return handle == Handle.UNKNOWN ? code(name) : call(name, subject);
  }

  /** One of the macros that come plain, with _P and with _PP. */
  String zvalMacro(String stem) {
    return switch (handle) {
      case ZVAL -> call(stem, subject);
      case ZVAL_POINTER ->
          subject.startsWith("&") ? call(stem, subject.substring(1)) : call(stem + "_P", subject);
      case ZVAL_SLOT -> terms.php5() ? call(stem + "_PP", subject) : code(stem + "_P");
      default -> code(stem + "_P");
    };
  }

  /** Whether the code holds the value in a zval, as opposed to a pointer to its payload. */
  boolean inZval() {
    if (handle != Handle.UNKNOWN) {
      return handle.isZval();
    }
    if (terms.api().endsWith("free") || terms.api().startsWith("zend_string_")) {
      return false;
    }
    if (terms.is(Noun.VALUE) || terms.is(Noun.ZVAL) || terms.is(Noun.REFERENCE)) {
      return true;
    }
    String maker = origin();
    return maker.startsWith("ZVAL_")
        || maker.startsWith("array_init")
        || maker.startsWith("object_init");
  }

  private String freeBlock() {
    if (origin().equals("zend_fcall_info_init")) {
      return code("zend_release_fcall_info_cache");
    }
    if (FLAGGED_ALLOCATORS.contains(origin())) {
      return handle == Handle.UNKNOWN ? code("pefree") : call("pefree", subject + ", ...");
    }
    return on(SYSTEM_ALLOCATORS.contains(origin()) ? "free" : "efree");
  }

  private boolean usesSmartString() {
    return origin().startsWith("smart_string_");
  }

  private String origin() {
    return terms.apiOf(Step.Action.CREATED);
  }

  private String argument() {
    return handle == Handle.UNKNOWN ? "..." : subject;
  }

  private String address() {
    if (subject.startsWith("*")) {
      return subject.substring(1);
    }
    return terms.hazard().site().span().path().endsWith(".java") ? subject : "&" + subject;
  }

  private static String call(String name, String argument) {
    return code(name + "(" + argument + ")");
  }
}
