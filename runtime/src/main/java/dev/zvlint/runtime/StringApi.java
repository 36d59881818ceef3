package dev.zvlint.runtime;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.checkerframework.checker.nullness.qual.Nullable;

/** {@code zend_string} and {@code smart_str}. */
public abstract class StringApi extends CountApi {
  StringApi() {}

  public static CharPtr ZSTR_VAL(ZendString string) {
    string.checkLive();
    return string.buffer();
  }

  public static long ZSTR_LEN(ZendString string) {
    return string.length();
  }

  /** {@code ZSTR_LEN(string) = length}. */
  public static void ZSTR_SET_LEN(ZendString string, long length) {
    string.setLength(length);
  }

  public static boolean ZSTR_IS_INTERNED(ZendString string) {
    return (GC_FLAGS(string) & IS_STR_INTERNED) != 0;
  }

  public static ZendString ZSTR_EMPTY_ALLOC() {
    return ZSTR_KNOWN("");
  }

  public static ZendString ZSTR_CHAR(int c) {
    return ZSTR_KNOWN(Text.ofByte(c));
  }

  /** A permanent interned string, named by its text where C has a ZEND_STR constant. */
  public static ZendString ZSTR_KNOWN(CharSequence text) {
    return ZendRuntime.current().interned.intern(Text.read(text, text.length()), true);
  }

  public static ZendString zend_string_alloc(long length, boolean persistent) {
    return Heap.allocate(new ZendString(length), persistent);
  }

  public static ZendString zend_string_safe_alloc(
      long count, long size, long extra, boolean persistent) {
    return zend_string_alloc(safeSize(count, size, extra), persistent);
  }

  public static ZendString zend_string_init(CharSequence text, long length, boolean persistent) {
    return ZendString.of(Text.read(text, length), persistent);
  }

  public static ZendString zend_string_init(CharSequence text, boolean persistent) {
    return zend_string_init(text, text.length(), persistent);
  }

  public static ZendString zend_string_init_fast(CharSequence text, long length) {
    return length > 1 ? zend_string_init(text, length, false) : ZSTR_KNOWN(Text.read(text, length));
  }

  public static ZendString zend_string_init_interned(
      CharSequence text, long length, boolean permanent) {
    return ZendRuntime.current().interned.intern(Text.read(text, length), permanent);
  }

  /** Consumes the string, and interns it in place if nobody else holds it. */
  public static ZendString zend_new_interned_string(ZendString string) {
    InternTable table = ZendRuntime.current().interned;
    String text = string.text();
    if (string.immutable) {
      return string;
    }
    if (string.refcount == 1 && text.length() > 1 && table.find(text) == null) {
      table.adopt(string);
      return string;
    }
    zend_string_release(string);
    return table.intern(text, false);
  }

  public static int zend_string_refcount(ZendString string) {
    return ZSTR_IS_INTERNED(string) ? 1 : string.refcount;
  }

  public static int zend_string_addref(ZendString string) {
    return ZSTR_IS_INTERNED(string) ? 1 : string.addRef();
  }

  public static int zend_string_delref(ZendString string) {
    return string.immutable ? 1 : string.delRef();
  }

  public static ZendString zend_string_copy(ZendString string) {
    string.tryAddRef();
    return string;
  }

  public static ZendString zend_string_dup(ZendString string, boolean persistent) {
    return ZSTR_IS_INTERNED(string) ? string : ZendString.of(string.text(), persistent);
  }

  public static ZendString zend_string_separate(ZendString string, boolean persistent) {
    return ZSTR_IS_INTERNED(string) || string.refcount > 1
        ? zend_string_realloc(string, string.length(), persistent)
        : string;
  }

  /** Consumes one reference. It always moves, so that a pointer kept across it is caught. */
  public static ZendString zend_string_realloc(ZendString string, long length, boolean persistent) {
    ZendString moved = zend_string_alloc(length, persistent);
    Text.write(moved.buffer(), Text.read(string.buffer(), Math.min(length, string.length())));
    zend_string_release_ex(string, persistent);
    return moved;
  }

  public static ZendString zend_string_extend(ZendString string, long length, boolean persistent) {
    return zend_string_realloc(string, length, persistent);
  }

  public static ZendString zend_string_truncate(
      ZendString string, long length, boolean persistent) {
    return zend_string_realloc(string, length, persistent);
  }

  public static void zend_string_release(ZendString string) {
    zend_string_release_ex(string, string.persistent);
  }

  public static void zend_string_release_ex(ZendString string, boolean persistent) {
    string.checkNotFreedYet();
    if (!string.immutable && string.delRef() == 0) {
      string.free(persistent);
    }
  }

  public static void zend_tmp_string_release(@Nullable ZendString string) {
    if (string != null) {
      zend_string_release_ex(string, false);
    }
  }

  public static void zend_string_free(ZendString string) {
    if (!string.immutable) {
      string.free(string.persistent);
    }
  }

  public static void zend_string_efree(ZendString string) {
    string.free(false);
  }

  public static void zend_string_forget_hash_val(ZendString string) {
    string.checkLive();
  }

  public static ZendString zend_string_tolower(ZendString string) {
    return changed(string, Text.lower(string.text()));
  }

  public static ZendString zend_string_toupper(ZendString string) {
    return changed(string, Text.upper(string.text()));
  }

  private static ZendString changed(ZendString original, String text) {
    return text.equals(original.text()) ? zend_string_copy(original) : ZendString.of(text, false);
  }

  public static ZendString zend_string_concat2(
      CharSequence a, long aLength, CharSequence b, long bLength) {
    return zend_string_concat3(a, aLength, b, bLength, "", 0);
  }

  public static ZendString zend_string_concat3(
      CharSequence a, long aLength, CharSequence b, long bLength, CharSequence c, long cLength) {
    return ZendString.of(
        Text.read(a, aLength) + Text.read(b, bLength) + Text.read(c, cLength), false);
  }

  public static boolean zend_string_equals(ZendString a, ZendString b) {
    return a.text().equals(b.text());
  }

  public static boolean zend_string_equals_ci(ZendString a, ZendString b) {
    return Text.lower(a.text()).equals(Text.lower(b.text()));
  }

  public static boolean zend_string_equals_literal(ZendString string, CharSequence literal) {
    return string.text().equals(Text.read(literal));
  }

  public static boolean zend_string_equals_literal_ci(ZendString string, CharSequence literal) {
    return Text.lower(string.text()).equals(Text.lower(Text.read(literal)));
  }

  /** A single digit is interned. */
  public static ZendString zend_long_to_str(long value) {
    String digits = Long.toString(value);
    return zend_string_init_fast(digits, digits.length());
  }

  public static ZendString zend_strpprintf(
      long limit, CharSequence format, @Nullable Object... values) {
    return ZendString.of(Printf.cut(Printf.format(format, values), limit), false);
  }

  public static ZendString strpprintf(long limit, CharSequence format, @Nullable Object... values) {
    return zend_strpprintf(limit, format, values);
  }

  public static void smart_str_appendl(SmartStr builder, CharSequence text, long length) {
    String addition = Text.read(text, length);
    if (builder.s == null) {
      builder.s = ZendString.of(addition, false);
    } else {
      builder.s.append(addition);
    }
  }

  public static void smart_str_appends(SmartStr builder, CharSequence text) {
    smart_str_appendl(builder, text, strlen(text));
  }

  public static void smart_str_appendc(SmartStr builder, int c) {
    smart_str_appendl(builder, Text.ofByte(c), 1);
  }

  public static void smart_str_append(SmartStr builder, ZendString string) {
    smart_str_appendl(builder, string.buffer(), string.length());
  }

  public static void smart_str_append_long(SmartStr builder, long value) {
    smart_str_appends(builder, Long.toString(value));
  }

  public static void smart_str_append_unsigned(SmartStr builder, long value) {
    smart_str_appends(builder, Long.toUnsignedString(value));
  }

  public static void smart_str_append_printf(
      SmartStr builder, CharSequence format, @Nullable Object... values) {
    smart_str_appends(builder, Printf.format(format, values));
  }

  public static long smart_str_get_len(SmartStr builder) {
    return builder.s == null ? 0 : builder.s.length();
  }

  public static void smart_str_0(SmartStr builder) {
    ZendString string = builder.s;
    if (string != null) {
      string.buffer().set(string.length(), 0);
    }
  }

  public static ZendString smart_str_extract(SmartStr builder) {
    smart_str_0(builder);
    ZendString string = builder.s;
    builder.s = null;
    return string == null ? ZSTR_EMPTY_ALLOC() : string;
  }

  public static void smart_str_free(SmartStr builder) {
    zend_tmp_string_release(builder.s);
    builder.s = null;
  }

  /** The times-33 hash, with its top bit set so that it is never 0. */
  public static long zend_string_hash_val(ZendString string) {
    long hash = 5381;
    for (byte b : string.text().getBytes(StandardCharsets.ISO_8859_1)) {
      hash = hash * 33 + b;
    }
    return hash | Long.MIN_VALUE;
  }

  /** The name under which a private or protected property is stored. */
  public static ZendString zend_mangle_property_name(
      CharSequence scope,
      long scopeLength,
      CharSequence name,
      long nameLength,
      boolean persistent) {
    return ZendString.of(
        '\0' + Text.read(scope, scopeLength) + '\0' + Text.read(name, nameLength), persistent);
  }

  public static ZendString php_raw_url_encode(CharSequence text, long length) {
    return ZendString.of(percentEncoded(Text.read(text, length), "-_.~"), false);
  }

  public static ZendString php_url_encode(CharSequence text, long length) {
    return ZendString.of(percentEncoded(Text.read(text, length), "-_. ").replace(' ', '+'), false);
  }

  private static String percentEncoded(String text, String kept) {
    StringBuilder encoded = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < 128 && Character.isLetterOrDigit(c)) || kept.indexOf(c) >= 0) {
        encoded.append(c);
      } else {
        encoded.append(c < 16 ? "%0" : "%").append(Text.upper(Integer.toHexString(c)));
      }
    }
    return encoded.toString();
  }

  public static ZendString php_base64_encode(CharSequence text, long length) {
    byte[] bytes = Text.read(text, length).getBytes(StandardCharsets.ISO_8859_1);
    return ZendString.of(Base64.getEncoder().encodeToString(bytes), false);
  }

  /** The last part of a Unix path, without the suffix unless that is all of it. */
  public static ZendString php_basename(
      CharSequence path, long length, @Nullable CharSequence suffix, long suffixLength) {
    String whole = Text.read(path, length).replaceFirst("/+\\z", "");
    String name = whole.substring(whole.lastIndexOf('/') + 1);
    String ending = suffix == null ? "" : Text.read(suffix, suffixLength);
    if (name.isEmpty()) {
      return ZSTR_EMPTY_ALLOC();
    }
    boolean cut = name.length() > ending.length() && name.endsWith(ending);
    return ZendString.of(cut ? name.substring(0, name.length() - ending.length()) : name, false);
  }
}
