package dev.zvlint.replay.goal;

import dev.zvlint.ir.Site;
import dev.zvlint.ir.Span;
import dev.zvlint.runtime.CodeSite;
import org.checkerframework.checker.nullness.qual.Nullable;

/** An instruction, and the calls that led to it. */
public final class CallChain implements CodeSite {
  /** Before and after the function under replay. */
  public static final CallChain OUTSIDE =
      new CallChain(new Site(new Span("", 0, 0, 0, 0), "", Site.Source.PRELUDE), null);

  /** Stands, among the calls that lead somewhere, for a script that interferes. */
  public static final Site INTERFERENCE =
      new Site(new Span("script", 0, 0, 0, 0), "", Site.Source.PRELUDE);

  public final Site site;
  private final @Nullable CallChain caller;

  public CallChain(Site site, @Nullable CallChain caller) {
    this.site = site;
    this.caller = caller;
  }

  /** Whether a place that the runtime recorded is a site, or lies in a call made there. */
  public static boolean passes(@Nullable CodeSite recorded, Site site) {
    for (CallChain at = recorded instanceof CallChain where ? where : null;
        at != null;
        at = at.caller) {
      if (same(at.site, site)) {
        return true;
      }
    }
    return false;
  }

  /** Written out because the first use of a record's own equals is slow to link. */
  public static boolean same(Site first, Site second) {
    Span a = first.span();
    Span b = second.span();
    return a.line() == b.line()
        && a.column() == b.column()
        && a.endColumn() == b.endColumn()
        && a.path().equals(b.path());
  }

  @Override
  public String describe() {
    return site.span().line() == 0 ? "the end of the request" : "line " + site.span().line();
  }
}
