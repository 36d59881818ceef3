package dev.zvlint.runtime;

import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/** One run of {@code zend_parse_parameters}, with PHP's weak typing. */
final class ParameterParser {
  private final List<Zval> arguments;
  private final Object[] out;
  private int nextOut;

  ParameterParser(List<Zval> arguments, Object[] out) {
    this.arguments = arguments;
    this.out = out;
  }

  private record Parameter(char type, boolean separate, boolean nullable) {
    boolean variadic() {
      return type == '*' || type == '+';
    }
  }

  boolean parse(String format) {
    List<Parameter> parameters = split(format);
    int bar = format.indexOf('|');
    int required = split((bar < 0 ? format : format.substring(0, bar)).replace("*", "")).size();
    boolean variadic = parameters.stream().anyMatch(Parameter::variadic);
    if (arguments.size() < required || (!variadic && arguments.size() > parameters.size())) {
      Zend.zend_type_error("Wrong number of arguments: %d given", arguments.size());
      return false;
    }
    int position = 0;
    for (int i = 0; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      if (parameter.variadic()) {
        int end = Math.max(position, arguments.size() - (parameters.size() - i - 1));
        store(arguments.subList(position, end).toArray(new Zval[0]));
        store((long) end - position);
        position = end;
      } else if (position < arguments.size() && !accept(parameter, arguments.get(position++))) {
        Zend.zend_argument_type_error(position, "does not fit the specifier %c", parameter.type);
        return false;
      }
    }
    return true;
  }

  private static List<Parameter> split(String format) {
    List<Parameter> parameters = new ArrayList<>();
    for (char c : format.replace("|", "").toCharArray()) {
      if ((c == '/' || c == '!') && !parameters.isEmpty()) {
        Parameter last = parameters.remove(parameters.size() - 1);
        parameters.add(
            new Parameter(last.type, last.separate || c == '/', last.nullable || c == '!'));
      } else {
        parameters.add(new Parameter(c, false, false));
      }
    }
    return parameters;
  }

  private boolean accept(Parameter parameter, Zval slot) {
    Zval value = slot.deref();
    if (parameter.separate) {
      Zend.SEPARATE_ZVAL_NOREF(value);
    }
    boolean absent = parameter.nullable && value.is(Zend.IS_NULL);
    return switch (parameter.type) {
      case 'l', 'd', 'b' -> scalar(parameter, value, absent);
      case 's', 'p', 'S', 'P' -> string(parameter.type, value, absent);
      case 'z' -> store(absent ? null : parameter.separate ? value : slot);
      case 'a' -> zval(value, absent, value.is(Zend.IS_ARRAY));
      case 'A' -> zval(value, absent, value.is(Zend.IS_ARRAY) || value.is(Zend.IS_OBJECT));
      case 'o' -> zval(value, absent, value.is(Zend.IS_OBJECT));
      case 'r' -> zval(value, absent, value.is(Zend.IS_RESOURCE));
      case 'O' -> {
        boolean stored = zval(value, absent, value.is(Zend.IS_OBJECT));
        yield stored && (next() == (absent ? null : Zend.Z_OBJCE_P(value)) || absent);
      }
      case 'h', 'H' -> table(value, absent, parameter.type == 'H');
      case 'f' -> callable(value, absent);
      default ->
          throw new IllegalArgumentException(
              "the specifier " + parameter.type + " is not supported");
    };
  }

  private boolean zval(Zval value, boolean absent, boolean fits) {
    return absent ? store(null) : fits && store(value);
  }

  private boolean table(Zval value, boolean absent, boolean allowsObject) {
    if (allowsObject && value.is(Zend.IS_OBJECT)) {
      return store(Zend.Z_OBJPROP_P(value));
    }
    return absent ? store(null) : value.is(Zend.IS_ARRAY) && store(Zend.Z_ARR_P(value));
  }

  private boolean scalar(Parameter parameter, Zval value, boolean absent) {
    if (value.type() > Zend.IS_STRING) {
      return false;
    }
    if (parameter.type == 'b') {
      store(Conversions.toBoolean(value));
    } else if (value.is(Zend.IS_STRING) && !Numbers.isNumeric(Zend.Z_STR_P(value).text())) {
      return false;
    } else if (parameter.type == 'l') {
      store(Conversions.toLong(value));
    } else {
      store(Conversions.toDouble(value));
    }
    return !parameter.nullable || store(absent);
  }

  private boolean string(char type, Zval value, boolean absent) {
    if (value.is(Zend.IS_ARRAY)
        || value.is(Zend.IS_RESOURCE)
        || (!absent && !Zend.try_convert_to_string(value))) {
      return false;
    }
    ZendString string = absent ? null : Zend.Z_STR_P(value);
    if (string != null && (type == 'p' || type == 'P') && string.text().indexOf(0) >= 0) {
      return false;
    }
    if (type == 'S' || type == 'P') {
      return store(string);
    }
    return store(string == null ? null : string.buffer())
        && store(string == null ? 0L : string.length());
  }

  private boolean callable(Zval value, boolean absent) {
    if (!absent && Calls.resolve(null, value) == null) {
      return false;
    }
    CallInfo info = new CallInfo();
    info.function_name.copyValue(value);
    return store(absent ? null : info) && store(null);
  }

  // As in C, the format alone says what an out-pointer points to.
  @SuppressWarnings("unchecked")
  private boolean store(@Nullable Object value) {
    if (!(next() instanceof Slot<?> slot)) {
      throw new IllegalArgumentException("out-parameter " + nextOut + " is not a Slot");
    }
    ((Slot<Object>) slot).set(value);
    return true;
  }

  private Object next() {
    if (nextOut == out.length) {
      throw new IllegalArgumentException(
          "the format needs more than " + nextOut + " out-parameters");
    }
    return out[nextOut++];
  }
}
