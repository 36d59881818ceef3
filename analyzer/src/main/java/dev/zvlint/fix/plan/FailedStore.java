package dev.zvlint.fix.plan;

import dev.zvlint.fix.text.Call;
import dev.zvlint.fix.text.Editor;
import dev.zvlint.fix.text.Statement;
import java.util.List;
import java.util.Optional;

/** A call that takes a value over only if it succeeds, and whose result is ignored. */
final class FailedStore {
  private FailedStore() {}

  /** The statement, rewritten to run some code if its call fails. */
  static Optional<List<String>> tested(Statement statement, List<String> code, Scene scene) {
    return statement
        .call()
        .filter(call -> !call.whole().text().contains("\n") && !scene.isPhp5())
        .flatMap(FailedStore::failure)
        .map(condition -> scene.editor().guarded(condition, code));
  }

  /** The statement, rewritten to run some code if its call succeeds. */
  static Optional<List<String>> onSuccess(Statement statement, List<String> code, Scene scene) {
    return statement
        .call()
        .filter(call -> !call.whole().text().contains("\n") && !scene.isPhp5())
        .filter(call -> failure(call).filter(test -> test.startsWith("!")).isPresent())
        .map(call -> scene.editor().guarded(call.whole().text(), code));
  }

  /** A return of whether the call succeeds, rewritten to run some code if it does not. */
  static Optional<List<String>> reported(Statement statement, List<String> code, Scene scene) {
    List<Call> calls = statement.head().calls();
    if (calls.size() < 2
        || scene.isPhp5()
        || !statement
            .head()
            .compact()
            .replace(calls.get(1).whole().compact(), "@")
            .matches("RETURN_BOOL\\((@==SUCCESS|SUCCESS==@|@!=NULL|NULL!=@)\\)")) {
      return Optional.empty();
    }
    return failure(calls.get(1))
        .map(
            condition ->
                scene.editor().guarded(condition, Editor.joined(code, List.of("RETURN_FALSE;"))))
        .map(tested -> Editor.joined(tested, List.of("RETURN_TRUE;")));
  }

  private static Optional<String> failure(Call call) {
    if (call.name().matches("zend_hash_(str_|index_)?add|zend_hash_next_index_insert")) {
      return Optional.of("!" + call.whole().text());
    }
    return call.name().equals("add_next_index_zval")
        ? Optional.of(call.whole().text() + " == FAILURE")
        : Optional.empty();
  }
}
