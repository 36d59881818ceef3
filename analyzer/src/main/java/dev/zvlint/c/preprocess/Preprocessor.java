package dev.zvlint.c.preprocess;

import dev.zvlint.c.syntax.Bindings;
import dev.zvlint.c.syntax.Limits;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.ir.Unit;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Preprocesses one file with the headers that it includes. */
public final class Preprocessor {
  /** Readings kept of one passage; a header that is a template has a new one each time. */
  private static final int SHARED_READINGS = 32;

  private final Prelude prelude;
  private final Includes includes;
  private final Bindings<Macro> macros;
  private final List<LexedFile> open = new ArrayList<>();
  private final Set<LexedFile> read = new LinkedHashSet<>();
  private final List<Passage> passages = new ArrayList<>();
  private final List<Unit.Inactive> inactive = new ArrayList<>();
  private int served;
  private int size;

  /** Finds the header that an {@code #include} names. */
  public interface Includes {
    /**
     * Returns null if there is none.
     *
     * @param next whether the includer itself is passed over, as by {@code #include_next}
     */
    @Nullable LexedFile find(String name, boolean quoted, boolean next, LexedFile includer);
  }

  /**
   * A preprocessed file.
   *
   * @param passages those with any tokens, in order
   * @param headers each that was read, once
   */
  public record Output(
      List<Passage> passages, List<LexedFile> headers, List<Unit.Inactive> inactive) {}

  private Preprocessor(Prelude prelude, Includes includes) {
    this.prelude = prelude;
    this.includes = includes;
    macros = new Bindings<>(prelude.macros());
  }

  /**
   * What holds before a file's first line.
   *
   * @param defines win over the prelude's macros, and {@code undefines} over both
   */
  public record Start(Map<String, String> defines, Set<String> undefines, List<String> forced) {}

  public static Output run(LexedFile main, Start start, Prelude prelude, Includes includes) {
    Preprocessor preprocessor = new Preprocessor(prelude, includes);
    for (Map.Entry<String, String> define : start.defines().entrySet()) {
      String head = define.getKey();
      int bracket = head.indexOf('(');
      preprocessor.macros.put(
          bracket < 0 ? head : head.substring(0, bracket),
          new Macro(head + ' ' + define.getValue()));
    }
    for (String name : start.undefines()) {
      preprocessor.macros.put(name, null);
      preprocessor.macros.put(IfCondition.UNDEFINED + name, Macro.MARK);
    }
    preprocessor.open.add(main);
    for (String header : start.forced()) {
      preprocessor.include(new Passage.Include(header, true, false, 0), main);
    }
    preprocessor.enter(main, true, true);
    return new Output(preprocessor.passages, List.copyOf(preprocessor.read), preprocessor.inactive);
  }

  static void checkSize(int tokens) {
    if (tokens > Limits.TOKENS_PER_FILE) {
      throw new Refusal(
          "more than the limit of " + Limits.TOKENS_PER_FILE + " tokens after macro expansion");
    }
  }

  /** Only a first visit tells what is left out: a guard leaves out all of a second. */
  private void enter(LexedFile file, boolean main, boolean first) {
    for (int position = 0; position >= 0; ) {
      Passage passage =
          main
              ? PassageReader.read(file, position, macros, prelude, false)
              : shared(file, position);
      if (first) {
        inactive.addAll(passage.inactive());
      }
      if (!passage.tokens().isEmpty()) {
        passages.add(passage);
        size += passage.tokens().size();
        checkSize(size);
      }
      Passage.Include include = passage.include;
      if (include != null) {
        include(include, file);
      }
      position = include == null ? -1 : include.resume();
    }
  }

  private Passage shared(LexedFile file, int position) {
    List<Passage> known = file.passagesAt(position);
    synchronized (known) {
      for (int i = 0; i < known.size(); i++) {
        if (macros.reuse(known.get(i).footprint)) {
          return known.get(i);
        }
      }
      Passage passage = PassageReader.read(file, position, macros, prelude, true);
      if (known.size() < SHARED_READINGS) {
        known.add(passage);
      }
      return passage;
    }
  }

  private void include(Passage.Include include, LexedFile includer) {
    LexedFile header = includes.find(include.name(), include.quoted(), include.next(), includer);
    if (header == null) {
      return;
    }
    if (++served > Limits.INCLUDES_PER_FILE) {
      throw new Refusal("more than the limit of " + Limits.INCLUDES_PER_FILE + " #include lines");
    }
    String path = header.file().path();
    int times = 0;
    for (int i = 0; i < open.size(); i++) {
      times += open.get(i).file().path().equals(path) ? 1 : 0;
    }
    // A file may include itself once, as templates written with the preprocessor do.
    boolean cycle = times > (path.equals(includer.file().path()) ? 1 : 0);
    if (!cycle && macros.get(header.onceName()) == null) {
      open.add(header);
      enter(header, false, !path.equals(open.get(0).file().path()) && read.add(header));
      open.remove(open.size() - 1);
    }
  }
}
