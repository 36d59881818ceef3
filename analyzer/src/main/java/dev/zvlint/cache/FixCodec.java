package dev.zvlint.cache;

import dev.zvlint.event.Fix;
import dev.zvlint.ir.Function;
import java.util.ArrayList;
import java.util.List;

/** Stores a fix with its lines counted from the function that it edits. */
public final class FixCodec {
  private static final Fix.Verb[] VERBS = Fix.Verb.values();

  private FixCodec() {}

  public static void write(Encoder out, Fix fix, Function edited) {
    int first = edited.span().line();
    out.number(fix.edits().size());
    for (Fix.Edit edit : fix.edits()) {
      out.number(edit.line() - first);
      out.texts(edit.removed());
      out.texts(edit.added());
    }
    out.number(fix.changes().size());
    for (Fix.Change change : fix.changes()) {
      out.choice(change.verb());
      out.number(change.line() - first);
      out.text(change.old());
      out.text(change.code());
    }
  }

  public static Fix read(Decoder in, Function edited) {
    int first = edited.span().line();
    List<Fix.Edit> edits = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      Fix.Edit edit = new Fix.Edit(first + in.integer(), new ArrayList<>(), new ArrayList<>());
      in.texts(edit.removed());
      in.texts(edit.added());
      edits.add(edit);
    }
    List<Fix.Change> changes = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      changes.add(new Fix.Change(in.choice(VERBS), first + in.integer(), in.text(), in.text()));
    }
    return new Fix(edited.span().path(), edited.name(), edits, changes);
  }
}
