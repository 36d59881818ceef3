package dev.zvlint.c.lower;

import dev.zvlint.c.syntax.Extent;
import dev.zvlint.c.syntax.Sites;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.ir.Block;
import dev.zvlint.ir.Expr;
import dev.zvlint.ir.Graph;
import dev.zvlint.ir.Place;
import dev.zvlint.ir.Site;
import dev.zvlint.ir.Terminator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Runs destructors and cleanup functions wherever their scope is left. */
final class Cleanups {
  /** Something to do on leaving, and what is to be done after it. It goes by identity. */
  static final class Entry {
    final @Nullable Entry outer;
    final Place object;
    final Consumer<Site> action;

    /** Where an exception lands outside this entry. */
    final int outerHandler;

    Entry(@Nullable Entry outer, Place object, Consumer<Site> action, int outerHandler) {
      this.outer = outer;
      this.object = object;
      this.action = action;
      this.outerHandler = outerHandler;
    }
  }

  private Cleanups() {}

  static Site spelled(Site site, String name) {
    return new Site(site.span(), name, Site.Source.WRITTEN);
  }

  /** Adds a cleanup. In C++ it also gets a block in which an exception runs it and goes on. */
  static Entry push(LoweringState body, Place object, Site site, Consumer<Site> action) {
    Graph graph = body.graph;
    Entry entry = new Entry(body.cleanups, object, action, graph.handler());
    body.cleanups = entry;
    if (body.cpp) {
      int landing = graph.newBlock();
      int next = graph.newBlock();
      graph.jump(next);
      graph.start(landing);
      Calls.emit(body, Block.CLEANUP, List.of(), site);
      action.accept(site);
      graph.end(new Terminator.Unwind(site));
      graph.setHandler(landing);
      graph.start(next);
    }
    return entry;
  }

  /** Lowers some code with a cleanup that runs only if it throws. Its temporaries end with it. */
  static void ifThrown(
      LoweringState body, Place object, Site site, Runnable code, Consumer<Site> action) {
    Entry entry = push(body, object, site, action);
    code.run();
    leave(body, entry, site);
    body.cleanups = entry.outer;
    outside(body, entry);
  }

  /** Runs and forgets the cleanups added since a mark. */
  static void leave(LoweringState body, @Nullable Entry mark, Site site) {
    for (Entry entry = body.cleanups; entry != null && entry != mark; entry = entry.outer) {
      body.cleanups = entry.outer;
      run(body, entry, site);
    }
  }

  /** The same at the end of some text; its place is worked out only if there is anything to run. */
  static void leave(LoweringState body, @Nullable Entry mark, Token last) {
    if (body.cleanups != mark) {
      leave(body, mark, Sites.at(last));
    }
  }

  /** Gives up on the objects since a mark, for temporaries that only one arm of a choice makes. */
  static void abandon(LoweringState body, @Nullable Entry mark, Extent text) {
    for (Entry entry = body.cleanups; entry != null && entry != mark; entry = entry.outer) {
      body.cleanups = entry.outer;
      outside(body, entry);
      Calls.handOver(body, List.of(new Expr.Address(entry.object)), Sites.of(text));
    }
  }

  /** Ends the block with a jump or a return that leaves the scopes since a mark. */
  static void exit(LoweringState body, @Nullable Entry mark, Terminator terminator) {
    Entry inner = body.cleanups;
    int handler = body.graph.handler();
    leave(body, mark, terminator.site());
    body.cleanups = inner;
    body.graph.setHandler(handler);
    body.graph.leave(terminator);
  }

  /** Which scopes a goto leaves is known only when its label has been met. */
  static void finishGotos(LoweringState body) {
    for (JumpTargets.Goto jump : body.jumps.gotos) {
      Set<Entry> kept = new HashSet<>();
      for (Entry entry = body.jumps.cleanupsAt(jump.label()); entry != null; entry = entry.outer) {
        kept.add(entry);
      }
      body.graph.start(jump.block());
      for (Entry entry = jump.cleanups();
          entry != null && !kept.contains(entry);
          entry = entry.outer) {
        run(body, entry, jump.site());
      }
      body.graph.end(new Terminator.Jump(body.jumps.target(jump.label(), body.graph), jump.site()));
    }
  }

  private static void run(LoweringState body, Entry entry, Site site) {
    outside(body, entry);
    entry.action.accept(site);
  }

  private static void outside(LoweringState body, Entry entry) {
    body.graph.setHandler(entry.outerHandler);
    body.graph.flowInto(body.graph.newBlock());
  }
}
