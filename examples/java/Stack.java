import static dev.zvlint.runtime.Zend.*;

import dev.zvlint.runtime.*;

/** An extension that uses a PHP array as a stack. peek() has a bug on purpose. */
public class Stack {
  /** push(array &$stack, mixed $value): int */
  @PhpFunction
  static void push(@ByReference Zval stack, Zval value, Zval return_value) {
    stack = ZVAL_DEREF(stack);
    if (Z_TYPE_P(stack) != IS_ARRAY) {
      zend_argument_type_error(1, "must be an array");
      return;
    }
    SEPARATE_ARRAY(stack);
    Z_TRY_ADDREF_P(value);
    add_next_index_zval(stack, value);
    ZVAL_LONG(return_value, zend_hash_num_elements(Z_ARRVAL_P(stack)));
  }

  /** describe(array $stack): string */
  @PhpFunction
  static void describe(HashTable stack, Zval return_value) {
    SmartStr out = new SmartStr();
    smart_str_appendc(out, '[');
    ZEND_HASH_FOREACH_VAL(stack, value -> append(out, value));
    smart_str_appends(out, " ]");
    ZVAL_STR(return_value, smart_str_extract(out));
  }

  private static void append(SmartStr out, Zval value) {
    ZendString text = zval_get_string(value);
    smart_str_appendc(out, ' ');
    smart_str_append(out, text);
    zend_string_release(text);
  }

  /** peek(array $stack): mixed */
  @PhpFunction
  static void peek(HashTable stack, Zval return_value) {
    Zval top = zend_hash_index_find(stack, zend_hash_next_free_element(stack) - 1);
    if (top != null) {
      ZVAL_COPY_VALUE(return_value, ZVAL_DEREF(top));
    }
  }

  /** Plays the PHP script. */
  public static void main(String[] arguments) {
    try {
      ZendRuntime.run(
          script -> {
            Zval stack = script.array();
            script.keep(script.call(Stack.class, "push", stack, script.string("first")));
            script.keep(script.call(Stack.class, "push", stack, script.string("second")));
            Zval text = script.keep(script.call(Stack.class, "describe", stack));
            System.out.println(Z_STRVAL_P(text));
            script.keep(script.call(Stack.class, "peek", stack));
          });
    } catch (Trap trap) {
      System.out.println(trap.getMessage());
    }
  }
}
