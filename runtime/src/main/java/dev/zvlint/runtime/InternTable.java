package dev.zvlint.runtime;

import java.util.HashMap;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The interned strings of one runtime. Those interned during a request end with it. */
final class InternTable {
  private final Map<String, ZendString> strings = new HashMap<>();

  /** Engine strings (empty, one character, well-known names) outlast every request. */
  ZendString intern(String text, boolean permanent) {
    boolean lasting = permanent || text.length() <= 1 || ZendRuntime.current().heap.request == 0;
    ZendString string = find(text);
    if (string == null) {
      string = ZendString.of(text, lasting);
      adopt(string);
    }
    string.persistent |= lasting;
    return string;
  }

  @Nullable ZendString find(String text) {
    ZendString string = strings.get(text);
    return string == null || string.freed ? null : string;
  }

  void adopt(ZendString string) {
    string.immutable = true;
    strings.put(string.text(), string);
  }
}
