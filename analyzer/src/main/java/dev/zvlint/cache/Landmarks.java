package dev.zvlint.cache;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.checkerframework.checker.nullness.qual.MonotonicNonNull;

/**
 * Names the positions that results mention without their lines: as a function, and the order in
 * which that function's own result first mentions them. A stored caller therefore follows its
 * callee's positions through any edit that leaves the callee's summary the same. Thread-safe.
 */
public final class Landmarks {
  private final Catalogue catalogue;
  private final Map<Long, Span> spans = new ConcurrentHashMap<>();

  /** By identity: functions made by one macro have equal spans. */
  private final Map<Span, Long> names = Collections.synchronizedMap(new IdentityHashMap<>());

  public Landmarks(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  /** Positions in the results of a group of functions, whose callees' tables have been read. */
  public Table table(List<Function> group) {
    return new Table(group);
  }

  private long register(Function owner, int number, Span span) {
    long name = Digest.mix(catalogue.id(owner), number);
    spans.put(name, span);
    names.put(span, name);
    return name;
  }

  /** The positions that one group of functions contributes. */
  public final class Table implements Spans {
    private final List<Function> group;
    private final List<Span> own = new ArrayList<>();
    private final List<Integer> owners = new ArrayList<>();
    private final Map<Long, Long> byContent = new HashMap<>();
    private @MonotonicNonNull IdentityHashMap<Span, Integer> inBodies;

    private Table(List<Function> group) {
      this.group = group;
    }

    @Override
    public void write(Encoder out, Span span) {
      Integer member = inBodies().get(span);
      Long foreign = member == null ? names.get(span) : null;
      out.number(foreign != null ? foreign : name(span, member == null ? 0 : member));
    }

    @Override
    public Span read(Decoder in) {
      Span span = spans.get(in.number());
      if (span == null) {
        throw new IllegalStateException("a stored position is missing");
      }
      return span;
    }

    /** Writes where the group's own positions are, after all that mentions them. */
    public void writeTable(Encoder out) {
      out.number(own.size());
      for (int i = 0; i < own.size(); i++) {
        out.number(owners.get(i));
        RelativeSpans.to(group.get(owners.get(i))).write(out, own.get(i));
      }
    }

    public void readTable(Decoder in) {
      for (int count = in.integer(), i = 0; i < count; i++) {
        Function owner = group.get(in.integer());
        register(owner, i, RelativeSpans.to(owner).read(in));
      }
    }

    private long name(Span span, int member) {
      long content = Digest.mix(member, span.path());
      content = Digest.mix(content, ((long) span.line() << 32) | span.column());
      content = Digest.mix(content, ((long) span.endLine() << 32) | span.endColumn());
      Long name = byContent.get(content);
      if (name == null) {
        name = register(group.get(member), own.size(), span);
        byContent.put(content, name);
        own.add(span);
        owners.add(member);
      }
      names.put(span, name);
      return name;
    }

    private IdentityHashMap<Span, Integer> inBodies() {
      if (inBodies == null) {
        IdentityHashMap<Span, Integer> found = new IdentityHashMap<>();
        for (int member = 0; member < group.size(); member++) {
          found.put(group.get(member).span(), member);
          for (Block block : group.get(member).blocks()) {
            found.put(block.terminator().site().span(), member);
            for (Instruction instruction : block.instructions()) {
              found.put(instruction.site().span(), member);
            }
          }
        }
        inBodies = found;
      }
      return inBodies;
    }
  }
}
