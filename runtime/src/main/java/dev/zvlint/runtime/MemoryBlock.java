package dev.zvlint.runtime;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Raw memory, from an allocator or a {@link Scope}. It serves as a byte buffer and as a struct,
 * whose members go by name and lie apart from the bytes. An embedded member appears on first use.
 */
public final class MemoryBlock extends Allocation implements CharPtr {
  private final Bytes bytes;
  private final Map<String, @Nullable Object> members = new LinkedHashMap<>();
  private boolean zeroed;

  MemoryBlock(long size, boolean zeroed) {
    this.bytes = new Bytes(size);
    this.zeroed = zeroed;
  }

  public long size() {
    return bytes.size();
  }

  /** The pointer or number last stored in a field; null if none was. */
  public @Nullable Object field(String name) {
    checkLive();
    return members.get(name);
  }

  public void setField(String name, @Nullable Object value) {
    checkLive();
    members.put(name, value);
  }

  /** An embedded zval: undefined in zeroed memory, else unset. */
  public Zval zval(String name) {
    return embedded(name, Zval.class, () -> new Zval(this, zeroed));
  }

  /** An embedded table, ready for {@code zend_hash_init}. */
  public HashTable table(String name) {
    return embedded(name, HashTable.class, () -> new HashTable(this));
  }

  /** An embedded object, ready for {@code zend_object_std_init}. */
  public ZendObject object(String name) {
    return embedded(name, ZendObject.class, () -> new ZendObject(this));
  }

  public SmartStr smartStr(String name) {
    return embedded(name, SmartStr.class, SmartStr::new);
  }

  public SmartString smartString(String name) {
    return embedded(name, SmartString.class, SmartString::new);
  }

  private <T extends @NonNull Object> T embedded(String name, Class<T> type, Supplier<T> maker) {
    Object member = field(name);
    if (member == null) {
      member = maker.get();
      members.put(name, member);
    }
    if (!type.isInstance(member)) {
      throw Trap.of(Trap.Kind.WRONG_TYPE, name + " is no " + type.getSimpleName(), this);
    }
    return type.cast(member);
  }

  List<String> memberNames() {
    return List.copyOf(members.keySet());
  }

  boolean isZeroed() {
    return zeroed;
  }

  void zeroMembers() {
    checkLive();
    zeroed = true;
    members.values().removeIf(member -> !isEmbeddedZval(member));
    for (Object member : members.values()) {
      if (member instanceof Zval zval) {
        zval.setType(CountApi.IS_UNDEF);
      }
    }
  }

  private boolean isEmbeddedZval(@Nullable Object member) {
    return member instanceof Zval zval && zval.owner == this;
  }

  void copyMembersFrom(MemoryBlock source) {
    source.members.forEach(
        (name, member) -> {
          if (member instanceof Zval zval && source.isEmbeddedZval(zval)) {
            zval(name).copyBits(zval);
          } else {
            members.put(name, member);
          }
        });
  }

  /** Always moves, so that a pointer kept across a reallocation is caught. */
  MemoryBlock reallocate(long size, boolean asPersistent) {
    checkNotFreedYet();
    checkAllocator(asPersistent);
    MemoryBlock moved = Heap.allocate(new MemoryBlock(size, zeroed), asPersistent);
    moved.bytes.copyFrom(bytes);
    moved.copyMembersFrom(this);
    for (Object member : members.values()) {
      if (member instanceof Embeddable inner && inner.host == this) {
        inner.host = moved;
      }
    }
    free(asPersistent);
    return moved;
  }

  @Override
  public Allocation target() {
    return this;
  }

  @Override
  public long offset() {
    return 0;
  }

  @Override
  public char get(long index) {
    checkLive();
    return bytes.get(index, this);
  }

  @Override
  public void set(long index, int value) {
    checkLive();
    bytes.set(index, value, this);
  }

  @Override
  Bytes bytes() {
    return bytes;
  }

  @Override
  String noun() {
    return "block";
  }

  @Override
  void forEachPointer(Consumer<@Nullable Object> visitor) {
    members.values().forEach(visitor);
  }

  @Override
  public String toString() {
    return Text.read(this);
  }
}
