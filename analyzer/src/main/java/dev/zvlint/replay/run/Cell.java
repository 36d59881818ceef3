package dev.zvlint.replay.run;

import dev.zvlint.runtime.Inspector;
import dev.zvlint.runtime.MemoryBlock;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * A variable, member or element, and a pointer to it. It is a name among the members of one of the
 * runtime's blocks, so every access to it is checked.
 */
public final class Cell {
  /** Says what the cells below a cell hold until they are written. */
  public sealed interface Filling permits Zero, Unknown {}

  public record Zero() implements Filling {}

  /** They are inputs, named after the struct. */
  public record Unknown(String name, Input.Origin origin, String source) implements Filling {}

  /** What a variable holds before it is set. It may be copied but not used. */
  public static final Object UNSET = new Object();

  public static final Zero ZERO = new Zero();
  private static final char MARK = '#';

  public final MemoryBlock block;

  /** The key of element 0. */
  public final String first;

  public final long index;
  public final String key;

  private Cell(MemoryBlock block, String first, long index) {
    this.block = block;
    this.first = first;
    this.index = index;
    this.key = index == 0 ? first : first + '[' + index + ']';
  }

  public static Cell root(MemoryBlock block) {
    return new Cell(block, "", 0);
  }

  public Cell member(String name) {
    return new Cell(block, key + '.' + name, 0);
  }

  public Cell plus(long distance) {
    return new Cell(block, first, index + distance);
  }

  /** The struct that this is the given member of; null if it is not that. */
  public @Nullable Cell parent(String name) {
    if (index != 0 || !key.endsWith('.' + name)) {
      return null;
    }
    String outer = key.substring(0, key.length() - name.length() - 1);
    if (!outer.endsWith("]")) {
      return new Cell(block, outer, 0);
    }
    int bracket = outer.lastIndexOf('[');
    long position = Long.parseLong(outer.substring(bracket + 1, outer.length() - 1));
    return new Cell(block, outer.substring(0, bracket), position);
  }

  /** The pointer as a value. The start of a block is the block itself, whatever its type. */
  public Object pointer() {
    return key.isEmpty() ? block : this;
  }

  public @Nullable Object get() {
    return block.field(key);
  }

  public void set(@Nullable Object value) {
    block.setField(key, value);
  }

  public void mark(Filling filling) {
    block.setField(key + MARK, filling);
  }

  /** What this holds if it was never written; null for garbage. An input comes with its name. */
  public @Nullable Filling filling() {
    for (int end = key.length(); end >= 0; end--) {
      boolean boundary = end == key.length() || key.charAt(end) == '.' || key.charAt(end) == '[';
      Object mark = boundary ? block.field(key.substring(0, end) + MARK) : null;
      if (mark instanceof Unknown whole) {
        return new Unknown(name(whole.name(), key.substring(end)), whole.origin(), whole.source());
      } else if (mark != null) {
        return ZERO;
      }
    }
    return Inspector.isZeroed(block) ? ZERO : null;
  }

  private static String name(String pointer, String path) {
    String written = path.replace("._[", "[").replace("._", "[0]");
    if (pointer.startsWith("&")) {
      return pointer.substring(1) + written;
    } else if (written.isEmpty()) {
      return '*' + pointer;
    }
    if (written.charAt(0) != '.') {
      return pointer + written;
    }
    return (pointer.isEmpty() ? "" : pointer + "->") + written.substring(1);
  }

  public boolean hasMembers() {
    for (String name : members(false)) {
      if (name.startsWith(".", key.length())) {
        return true;
      }
    }
    return false;
  }

  /** The keys of this cell and of all below it, with or without the array's other elements. */
  public List<String> members(boolean siblings) {
    List<String> keys = new ArrayList<>();
    for (String name : Inspector.members(block)) {
      if (name.startsWith(key)) {
        char next = name.length() == key.length() ? '.' : name.charAt(key.length());
        if (next == '.' || next == MARK || (siblings && next == '[')) {
          keys.add(name);
        }
      }
    }
    return keys;
  }
}
