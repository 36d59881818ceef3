package dev.zvlint.runtime;

import org.checkerframework.checker.nullness.qual.Nullable;

/** Byte and C string functions, in every PHP version. */
public abstract class TextApi extends MemoryApi {
  TextApi() {}

  /** A copy from the start of one block to another takes the struct's members along. */
  public static CharPtr memcpy(CharPtr destination, CharSequence source, long length) {
    Text.write(destination, Text.read(source, length));
    if (destination instanceof MemoryBlock to && source instanceof MemoryBlock from) {
      to.copyMembersFrom(from);
    }
    return destination;
  }

  public static CharPtr memmove(CharPtr destination, CharSequence source, long length) {
    return memcpy(destination, source, length);
  }

  /** Zeroing a whole block zeroes the struct's members too. */
  public static CharPtr memset(CharPtr destination, int value, long length) {
    for (long i = 0; i != length; i++) {
      destination.set(i, value);
    }
    if (value == 0 && destination instanceof MemoryBlock block && length == block.size()) {
      block.zeroMembers();
    }
    return destination;
  }

  public static int memcmp(CharSequence a, CharSequence b, long length) {
    return Text.read(a, length).compareTo(Text.read(b, length));
  }

  public static @Nullable CharPtr memchr(CharPtr text, int wanted, long length) {
    for (long i = 0; i != length; i++) {
      if (text.get(i) == (wanted & 0xff)) {
        return text.plus(i);
      }
    }
    return null;
  }

  public static @Nullable CharPtr strchr(CharPtr text, int wanted) {
    return memchr(text, wanted, strlen(text) + 1);
  }

  public static @Nullable CharPtr strrchr(CharPtr text, int wanted) {
    int at = (Text.read(text) + '\0').lastIndexOf(wanted & 0xff);
    return at < 0 ? null : text.plus(at);
  }

  public static @Nullable CharPtr strstr(CharPtr text, CharSequence wanted) {
    int at = Text.read(text).indexOf(Text.read(wanted));
    return at < 0 ? null : text.plus(at);
  }

  public static long strlen(CharSequence text) {
    return Text.read(text).length();
  }

  public static int strcmp(CharSequence a, CharSequence b) {
    return strncmp(a, b, -1);
  }

  public static int strncmp(CharSequence a, CharSequence b, long limit) {
    return Text.readAtMost(a, limit).compareTo(Text.readAtMost(b, limit));
  }

  public static int strcasecmp(CharSequence a, CharSequence b) {
    return strncasecmp(a, b, -1);
  }

  public static int strncasecmp(CharSequence a, CharSequence b, long limit) {
    return Text.lower(Text.readAtMost(a, limit)).compareTo(Text.lower(Text.readAtMost(b, limit)));
  }

  public static CharPtr strcpy(CharPtr destination, CharSequence source) {
    return Text.write(destination, Text.read(source) + '\0');
  }

  public static long strcspn(CharSequence text, CharSequence stops) {
    String all = Text.read(stops) + '\0';
    long length = 0;
    while (all.indexOf(Text.at(text, length)) < 0) {
      length++;
    }
    return length;
  }

  public static boolean isdigit(int c) {
    return c >= '0' && c <= '9';
  }

  public static boolean isalpha(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  public static boolean isalnum(int c) {
    return isdigit(c) || isalpha(c);
  }

  public static boolean isspace(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  public static int zend_tolower_ascii(int c) {
    return Text.lower(Text.ofByte(c)).charAt(0);
  }

  public static int zend_toupper_ascii(int c) {
    return Text.upper(Text.ofByte(c)).charAt(0);
  }

  public static void zend_str_tolower(CharPtr text, long length) {
    Text.write(text, Text.lower(Text.read(text, length)));
  }

  public static CharPtr zend_str_tolower_copy(
      CharPtr destination, CharSequence source, long length) {
    return Text.write(destination, Text.lower(Text.read(source, length)) + '\0');
  }

  public static MemoryBlock zend_str_tolower_dup(CharSequence source, long length) {
    return estrndup(Text.lower(Text.read(source, length)), length);
  }

  public static long snprintf(
      CharPtr destination, long size, CharSequence format, @Nullable Object... values) {
    String text = Printf.format(format, values);
    if (size != 0) {
      Text.write(destination, Text.readAtMost(text, size - 1) + '\0');
    }
    return text.length();
  }

  public static long spprintf(
      Slot<CharPtr> result, long limit, CharSequence format, @Nullable Object... values) {
    String text = Printf.cut(Printf.format(format, values), limit);
    result.set(estrndup(text, text.length()));
    return text.length();
  }

  public static void smart_string_appendl(SmartString builder, CharSequence text, long length) {
    String addition = Text.read(text, length);
    long needed = builder.len + length + 1;
    MemoryBlock buffer = builder.c;
    if (buffer == null || buffer.size() < needed) {
      buffer = erealloc(buffer, Math.max(256, 2 * needed));
      builder.c = buffer;
    }
    Text.write(buffer.plus(builder.len), addition);
    builder.len += length;
  }

  public static void smart_string_appends(SmartString builder, CharSequence text) {
    smart_string_appendl(builder, text, strlen(text));
  }

  public static void smart_string_appendc(SmartString builder, int c) {
    smart_string_appendl(builder, Text.ofByte(c), 1);
  }

  public static void smart_string_append_long(SmartString builder, long value) {
    smart_string_appends(builder, Long.toString(value));
  }

  public static void smart_string_append_unsigned(SmartString builder, long value) {
    smart_string_appends(builder, Long.toUnsignedString(value));
  }

  public static void smart_string_0(SmartString builder) {
    if (builder.c != null) {
      builder.c.set(builder.len, 0);
    }
  }

  public static void smart_string_free(SmartString builder) {
    if (builder.c != null) {
      efree(builder.c);
    }
    builder.c = null;
    builder.len = 0;
  }
}
