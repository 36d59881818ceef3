package dev.zvlint.runtime;

import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A {@code zend_string}. */
public final class ZendString extends ZendRefcounted {
  private final Bytes bytes;
  private long length;

  ZendString(long length) {
    this.bytes = new Bytes(Heap.checkedSize(length) + 1L);
    this.length = length;
  }

  static ZendString of(String text, boolean persistent) {
    ZendString string = Heap.allocate(new ZendString(0), persistent);
    string.append(text);
    return string;
  }

  long length() {
    checkLive();
    return length;
  }

  void setLength(long newLength) {
    checkWritable();
    length = newLength;
  }

  void append(String text) {
    checkWritable();
    bytes.resize(length + text.length() + 1);
    Text.write(buffer().plus(length), text + '\0');
    length += text.length();
  }

  String text() {
    return Text.read(buffer(), length());
  }

  CharPtr buffer() {
    return new Buffer(this);
  }

  private record Buffer(ZendString target) implements CharPtr {
    @Override
    public long offset() {
      return 0;
    }

    @Override
    public char get(long index) {
      target.checkLive();
      return target.bytes.get(index, target);
    }

    @Override
    public void set(long index, int value) {
      target.checkWritable();
      target.bytes.set(index, value, target);
    }

    @Override
    public String toString() {
      return Text.read(this);
    }
  }

  @Override
  int type() {
    return CountApi.IS_STRING;
  }

  @Override
  boolean copiesOnWrite() {
    return true;
  }

  @Override
  void releaseContents() {}

  @Override
  Bytes bytes() {
    return bytes;
  }

  @Override
  String noun() {
    return "string";
  }

  @Override
  void forEachPointer(Consumer<@Nullable Object> visitor) {}
}
