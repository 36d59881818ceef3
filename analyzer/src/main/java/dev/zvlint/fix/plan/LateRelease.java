package dev.zvlint.fix.plan;

import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Statement;
import java.util.List;

/** Puts a field's new value in place before the old one goes, and its destructor runs. */
final class LateRelease {
  private LateRelease() {}

  static List<Proposal> propose(Scene scene) {
    Statement release = scene.statement().orElse(null);
    Call call = release == null ? null : Release.in(release).orElse(null);
    if (release == null || call == null || !call.name().equals("zval_ptr_dtor") || scene.isPhp5()) {
      return List.of();
    }
    Statement whole = Release.withGuard(release);
    Statement store = whole.following().isEmpty() ? null : whole.following().get(0);
    if (store == null
        || !store.call().filter(next -> replaces(next, call)).isPresent()
        || !isGuardedOnlyByType(whole, release)
        || !scene.allowsDeclarationAt(whole)
        || whole.previous().filter(before -> before.is(Statement.Kind.LABEL)).isPresent()) {
      return List.of();
    }
    String old = scene.unusedName("old");
    List<String> kept =
        List.of(
            "zval " + old + ";", "ZVAL_COPY_VALUE(&" + old + ", " + call.inside().text() + ");");
    return List.of(
        new Proposal(scene)
            .replace(whole, kept)
            .after(store, List.of("zval_ptr_dtor(&" + old + ");")));
  }

  private static boolean replaces(Call store, Call release) {
    return store.name().startsWith("ZVAL_")
        && !store.name().equals("ZVAL_COPY_VALUE")
        && store.inside().operandAt(0).is(release.inside().compact());
  }

  /** A release passes over an undefined zval anyway. */
  private static boolean isGuardedOnlyByType(Statement whole, Statement release) {
    return whole.equals(release)
        || whole
            .head()
            .compact()
            .matches("!Z_ISUNDEF(_P)?\\([^()]*\\)|Z_TYPE(_P)?\\([^()]*\\)!=IS_UNDEF");
  }
}
