package dev.zvlint.engine.deeds;

import dev.zvlint.cache.Decoder;
import dev.zvlint.cache.Encoder;
import dev.zvlint.cache.Spans;
import java.util.ArrayList;
import java.util.List;

/** Stores a function's deeds, so that its body need not be decoded for them. */
final class DeedCodec {
  private static final Deed.Verb[] VERBS = Deed.Verb.values();
  private static final Origin.Sort[] SORTS = Origin.Sort.values();
  private static final Allocator[] ALLOCATORS = Allocator.values();

  private DeedCodec() {}

  static void write(Encoder out, List<Deed> deeds, Spans spans) {
    out.number(deeds.size());
    for (Deed deed : deeds) {
      out.choice(deed.verb());
      write(out, deed.subject());
      write(out, deed.value());
      out.text(deed.name());
      spans.writeSite(out, deed.site());
      out.number(deed.block());
      out.flag(deed.sure());
      out.flag(deed.followed());
    }
  }

  static List<Deed> read(Decoder in, Spans spans) {
    List<Deed> deeds = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      deeds.add(
          new Deed(
              in.choice(VERBS),
              origin(in),
              origin(in),
              in.text(),
              spans.readSite(in),
              in.integer(),
              in.flag(),
              in.flag()));
    }
    return deeds;
  }

  private static void write(Encoder out, Origin origin) {
    out.choice(origin.sort());
    out.text(origin.name());
    out.number(origin.number());
    out.choice(origin.allocator());
    out.flag(origin.owned());
    out.flag(origin.part());
    out.flag(origin.aliased());
  }

  private static Origin origin(Decoder in) {
    return new Origin(
        in.choice(SORTS),
        in.text(),
        in.integer(),
        in.choice(ALLOCATORS),
        in.flag(),
        in.flag(),
        in.flag());
  }
}
