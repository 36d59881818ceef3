package dev.zvlint.runtime.usage;

import dev.zvlint.runtime.Script;
import dev.zvlint.runtime.ZendRuntime;
import org.junit.jupiter.api.AfterEach;

/** Runs each test in a request, whose end fails the test if anything leaked. */
abstract class InRequest {
  final ZendRuntime php = ZendRuntime.open();
  final Script script = php.startRequest();

  @AfterEach
  void endRequest() {
    try (php) {
      php.endRequest();
    }
  }
}
