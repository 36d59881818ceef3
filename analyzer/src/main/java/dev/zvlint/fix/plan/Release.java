package dev.zvlint.fix.plan;

import dev.zvlint.event.Probe.Reach;
import dev.zvlint.event.Standing;
import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Phrase;
import dev.zvlint.fix.text.Statement;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Code that gives up a value, and what it asks of the value. */
record Release(List<String> code, Demand demand) {
  private static final Set<String> OF_CONTENT =
      Set.of("zval_ptr_dtor", "zval_dtor", "zval_ptr_dtor_nogc", "zval_ptr_dtor_str");
  private static final Set<String> OF_BUFFER = Set.of("smart_str_free", "smart_string_free");
  private static final Set<String> OF_STRING =
      Set.of("zend_string_release", "zend_string_release_ex");
  private static final Set<String> OF_POINTER =
      Set.of(
          "efree",
          "free",
          "pefree",
          "zend_string_free",
          "zend_string_efree",
          "OBJ_RELEASE",
          "zend_object_release",
          "zend_array_destroy",
          "zend_array_release",
          "php_url_free");

  static Release of(String callee, String arguments) {
    return new Release(List.of(callee + "(" + arguments + ");"), demandOf(callee));
  }

  static Demand demandOf(String callee) {
    Reach reach =
        OF_CONTENT.contains(callee)
            ? Reach.CONTENT
            : OF_BUFFER.contains(callee) ? Reach.BUFFER : Reach.DIRECT;
    boolean looksFirst = reach != Reach.DIRECT || OF_STRING.contains(callee);
    return Demand.onNew(
        callee,
        0,
        reach,
        looksFirst ? Set.of(Standing.OWNED, Standing.UNCOUNTED) : Set.of(Standing.OWNED));
  }

  /** Whether a name is one of PHP's or the C library's releases, which do nothing else. */
  static boolean isPlain(String callee) {
    return OF_CONTENT.contains(callee)
        || OF_BUFFER.contains(callee)
        || OF_STRING.contains(callee)
        || OF_POINTER.contains(callee);
  }

  /** The plain release that is the whole of a statement. */
  static Optional<Call> in(Statement statement) {
    return statement
        .call()
        .filter(call -> isPlain(call.name()) && !call.arguments().isEmpty())
        .filter(call -> onlyReads(call.inside()));
  }

  /** A release together with the {@code if} that is there for it alone. */
  static Statement withGuard(Statement release) {
    return release.guard().filter(guard -> onlyReads(guard.head())).orElse(release);
  }

  /** Whether an expression has no effect, and calls nothing but PHP's accessors. */
  static boolean onlyReads(Phrase expression) {
    for (Call call : expression.calls()) {
      if (!call.name().matches("(Z_|ZSTR_)(?!.*(ADD|DEL)REF|SET_).*|(UN)?EXPECTED")) {
        return false;
      }
    }
    for (String sign : List.of("=", "++", "--", "+=", "-=", "|=", "&=")) {
      if (expression.has(sign)) {
        return false;
      }
    }
    return true;
  }

  Release guarded(String condition, Scene scene) {
    return new Release(scene.editor().guarded(condition, code), demand);
  }
}
