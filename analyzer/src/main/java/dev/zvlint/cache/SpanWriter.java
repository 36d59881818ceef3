package dev.zvlint.cache;

import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;

/** A way to write positions. */
@FunctionalInterface
public interface SpanWriter {
  void write(Encoder out, Span span);

  default void writeSite(Encoder out, Site site) {
    write(out, site.span());
    out.text(site.spelling());
    out.choice(site.source());
  }
}
