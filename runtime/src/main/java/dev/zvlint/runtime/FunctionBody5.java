package dev.zvlint.runtime;

import java.util.List;

/** The code of a PHP 5 function. Each argument is the {@code zval **} of its stack slot. */
@FunctionalInterface
public interface FunctionBody5 {
  void call(List<Slot<Zval5>> arguments, Zval5 return_value);
}
