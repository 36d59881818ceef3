package dev.zvlint.cache;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Local;
import dev.zvlint.ir.Mentions;
import dev.zvlint.ir.Span;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.checkerframework.checker.nullness.qual.MonotonicNonNull;

/** A function's locals and blocks, decoded when first used: most of a project is only context. */
final class StoredBody {
  private final Slice slice;
  private final Slice hashes;
  private final Span anchor;
  private volatile @MonotonicNonNull Parts parts;

  private record Parts(List<Local> locals, List<Block> blocks) {}

  StoredBody(Slice slice, Slice hashes, Span anchor) {
    this.hashes = hashes;
    this.slice = slice;
    this.anchor = anchor;
  }

  static void write(Encoder out, Function function) {
    out.number(function.locals().size());
    for (Local local : function.locals()) {
      ExprCodec.define(out, local);
    }
    BlockCodec codec = new BlockCodec(function.locals(), RelativeSpans.to(function));
    out.number(function.blocks().size());
    for (Block block : function.blocks()) {
      codec.write(out, block);
    }
  }

  List<Local> locals() {
    return new Deferred<>() {
      @Override
      List<Local> all() {
        return parts().locals();
      }
    };
  }

  List<Block> blocks() {
    return new Blocks();
  }

  private final class Blocks extends Deferred<Block> implements Mentions.Stored {
    @Override
    List<Block> all() {
      return parts().blocks();
    }

    @Override
    public boolean mayName(String name) {
      byte low = (byte) name.hashCode();
      byte high = (byte) (name.hashCode() >> 8);
      for (int at = hashes.from, end = at + hashes.length(); at < end; at += 2) {
        if (hashes.bytes[at] == low && hashes.bytes[at + 1] == high) {
          return true;
        }
      }
      return false;
    }
  }

  private Parts parts() {
    Parts known = parts;
    return known != null ? known : decode();
  }

  private synchronized Parts decode() {
    if (parts == null) {
      Decoder in = slice.open();
      Local[] locals = new Local[in.integer()];
      for (int i = 0; i < locals.length; i++) {
        locals[i] = ExprCodec.readDefinition(in);
      }
      BlockCodec codec =
          new BlockCodec(List.of(locals), new RelativeSpans(anchor.path(), anchor.line()));
      Block[] blocks = new Block[in.integer()];
      for (int i = 0; i < blocks.length; i++) {
        blocks[i] = codec.read(in);
      }
      parts = new Parts(List.of(locals), List.of(blocks));
    }
    return parts;
  }

  private abstract static class Deferred<T> extends AbstractList<T> implements RandomAccess {
    abstract List<T> all();

    @Override
    public T get(int index) {
      return all().get(index);
    }

    @Override
    public int size() {
      return all().size();
    }
  }
}
