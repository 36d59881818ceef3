package dev.zvlint.cache;

import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;

/** A way to write positions and to read them back. */
public interface Spans extends SpanWriter {
  Span read(Decoder in);

  default Site readSite(Decoder in) {
    return new Site(read(in), in.text(), in.choice(Site.Source.values()));
  }
}
