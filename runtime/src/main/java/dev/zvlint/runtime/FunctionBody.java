package dev.zvlint.runtime;

import java.util.List;

/** The code of a PHP 7/8 function. It borrows its arguments and fills the result, which is null. */
@FunctionalInterface
public interface FunctionBody {
  void call(List<Zval> arguments, Zval return_value);
}
