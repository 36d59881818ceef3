package dev.zvlint.cache;

import dev.zvlint.ir.PhpVersion;
import java.nio.file.Path;
import java.util.Optional;

/** One project's view of the store, for one build of zvlint and one version of PHP. */
public final class Cache {
  private final Store store;
  private final Root root;
  private final long salt;
  private final UnitCodec units;

  Cache(Store store, Root root, long salt) {
    this.store = store;
    this.root = root;
    this.salt = salt;
    units = new UnitCodec(root);
  }

  public static Optional<Cache> open(Path folder, Path project, PhpVersion php) {
    Optional<Long> build = Build.digest();
    if (build.isEmpty()) {
      return Optional.empty();
    }
    Store store = new Store(folder, Store.DEFAULT_BYTES);
    return Optional.of(new Cache(store, new Root(project), Digest.mix(build.get(), php.id())));
  }

  public Root root() {
    return root;
  }

  public UnitCodec units() {
    return units;
  }

  public Encoder encoder() {
    return new Encoder(root);
  }

  public Optional<Slice> read(long key) {
    return store.read(Digest.mix(salt, key), root);
  }

  public void write(long key, Encoder content) {
    store.write(Digest.mix(salt, key), content);
  }

  /** Stores content under its own digest, unless it is there, and returns that. */
  public long intern(Encoder content) {
    long key = content.digest();
    if (read(key).isEmpty()) {
      write(key, content);
    }
    return key;
  }

  /** Brings the store back within its size, after a batch of writes. */
  public void trim() {
    store.trim();
  }
}
