package dev.zvlint.runtime;

import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A {@code zend_object}. */
public final class ZendObject extends Embeddable {
  private ZendClass ce = new ZendClass("stdClass");
  private @Nullable HashTable properties;
  private boolean destructed;

  /** Made by the standard clone handler, and so without the class's own handlers. */
  boolean bare;

  ZendObject(@Nullable MemoryBlock host) {
    super(host);
  }

  ZendObject initialise(ZendClass type) {
    ce = type;
    refcount = 1;
    return Heap.allocate(this, false);
  }

  /** {@code object->ce}. */
  public ZendClass ce() {
    checkLive();
    return ce;
  }

  HashTable properties() {
    checkLive();
    HashTable table = properties;
    if (table == null) {
      table = HashTable.newArray();
      properties = table;
    }
    return table;
  }

  HashTable separatedProperties() {
    HashTable table = properties();
    if (table.refcount > 1) {
      table.delRef();
      table = table.duplicate();
      properties = table;
    }
    return table;
  }

  void releaseProperties() {
    checkLive();
    HashTable table = properties;
    properties = null;
    if (table != null) {
      table.release(false);
    }
  }

  @Override
  int type() {
    return CountApi.IS_OBJECT;
  }

  @Override
  boolean collectable() {
    return true;
  }

  @Override
  void destroy(boolean asPersistent) {
    checkSoleOwner();
    // A destructor may give the object to someone who keeps it.
    if (!destruct() || refcount == 0) {
      super.destroy(asPersistent);
    }
  }

  /**
   * Runs the destructor, unless there is none or it has run. The engine holds the object meanwhile.
   */
  boolean destruct() {
    Consumer<ZendObject> handler = bare ? null : ce.destruct;
    if (destructed || (handler == null && !ce.methods.containsKey("__destruct"))) {
      return false;
    }
    destructed = true;
    refcount++;
    if (handler == null) {
      Zend.zend_objects_destroy_object(this);
    } else {
      handler.accept(this);
    }
    delRef();
    return true;
  }

  void copyPropertiesFrom(ZendObject original) {
    original.checkLive();
    HashTable table = original.properties;
    if (table != null) {
      Zend.zend_hash_copy(separatedProperties(), table, ZvalApi::zval_add_ref);
    }
  }

  @Override
  void releaseContents() {
    // The engine holds a reference meanwhile, so a handler may pass the object around.
    refcount++;
    if (ce.free != null && !bare) {
      ce.free.accept(this);
    } else {
      releaseProperties();
    }
    refcount--;
  }

  @Override
  void free(boolean asPersistent) {
    super.free(asPersistent);
    if (host != null) {
      host.free(asPersistent);
    }
  }

  @Override
  void forEachCounted(Consumer<ZendRefcounted> visitor) {
    HashTable table = properties;
    if (table != null && table.refcount == 1) {
      table.forEachCounted(visitor);
    } else if (table != null) {
      visitor.accept(table);
    }
    if (ce.gcFields != null && !bare) {
      ce.gcFields.apply(this).forEach(field -> field.offerCounted(visitor));
    }
  }

  @Override
  String noun() {
    return "object";
  }

  @Override
  void forEachPointer(Consumer<@Nullable Object> visitor) {
    visitor.accept(properties);
    visitor.accept(host);
  }
}
