package dev.zvlint.c.preprocess;

import dev.zvlint.c.syntax.Bindings;
import dev.zvlint.c.syntax.Limits;
import dev.zvlint.c.syntax.Refusal;
import dev.zvlint.ir.Unit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Preprocesses one file with the headers that it includes. */
public final class Preprocessor {
  /** Fewer headers than this are visited again sooner than their macros are copied. */
  private static final int PREAMBLE_HEADERS = 24;

  /**
   * What some lines of a file lead to.
   *
   * @param passages those with any tokens, in order
   * @param headers each that was read, once
   * @param tried the questions that the headers' own {@code #include} lines asked
   */
  public record Reading(
      List<Passage> passages,
      List<LexedFile> headers,
      List<Unit.Inactive> inactive,
      List<FileDependency> tried) {
    static Reading empty() {
      return new Reading(
          new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    void add(Reading later) {
      passages.addAll(later.passages);
      headers.addAll(later.headers);
      inactive.addAll(later.inactive);
      tried.addAll(later.tried);
    }
  }

  /**
   * A preprocessed file: what it shares with others that open alike, and the rest.
   *
   * @param stopped it ends early, so it tells only what was asked up to there
   */
  public record Output(@Nullable Preamble preamble, Reading rest, boolean stopped) {}

  private final Setting setting;
  private final LexedFile main;
  private final Predicate<Passage> stopsAt;
  private final List<LexedFile> open = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();

  /** What the file's own lines leave out and ask, which no preamble may hold. */
  private final Reading own = Reading.empty();

  /** The headers that the file has named, while it has done nothing else; after that, null. */
  private @Nullable List<LexedFile> opening = new ArrayList<>();

  private @Nullable Preamble preamble;
  private Reading rest = Reading.empty();
  private Bindings<Macro> macros;
  private int served;
  private int size;
  private boolean stopped;

  private Preprocessor(LexedFile main, Setting setting, Predicate<Passage> stopsAt) {
    this.stopsAt = stopsAt;
    this.main = main;
    this.setting = setting;
    macros = new Bindings<>(setting.macros);
  }

  /** Reads to the end, or to the first passage of a header that a test picks. */
  public static Output run(LexedFile main, Setting setting, Predicate<Passage> stopsAt) {
    Preprocessor preprocessor = new Preprocessor(main, setting, stopsAt);
    preprocessor.readMain();
    preprocessor.rest.add(preprocessor.own);
    return new Output(preprocessor.preamble, preprocessor.rest, preprocessor.stopped);
  }

  static void checkSize(int tokens) {
    if (tokens > Limits.TOKENS_PER_FILE) {
      throw new Refusal(
          "more than the limit of " + Limits.TOKENS_PER_FILE + " tokens after macro expansion");
    }
  }

  private void readMain() {
    open.add(main);
    seen.add(main.file().path());
    for (String header : setting.forced) {
      includeFromMain(new Passage.Include(header, true, false, 0));
    }
    for (int position = 0; position >= 0 && !stopped; ) {
      Passage passage = PassageReader.read(main, position, macros, setting.prelude, false);
      own.inactive().addAll(passage.inactive());
      add(passage);
      if (!passage.tokens().isEmpty() || passage.defines) {
        opening = null;
      }
      Passage.Include include = passage.include;
      if (include != null) {
        includeFromMain(include);
      }
      position = include == null ? -1 : include.resume();
    }
  }

  private void includeFromMain(Passage.Include include) {
    IncludePath.Search search = setting.includes.find(include, main);
    own.tried().addAll(search.tried());
    LexedFile header = search.found();
    List<LexedFile> named = opening;
    if (header == null) {
      return;
    }
    if (named != null) {
      named.add(header);
    }
    Preamble known = named == null ? null : setting.preambleOf(named);
    if (known != null && !known.paths.contains(main.file().path())) {
      startFrom(known);
      return;
    }
    include(header, main);
    if (named != null && opening != null && rest.headers().size() >= PREAMBLE_HEADERS) {
      Reading all = Reading.empty();
      all.add(preamble == null ? Reading.empty() : preamble.reading());
      all.add(rest);
      startFrom(setting.share(named, new Preamble(macros.snapshot(), all, served, size)));
    }
  }

  private void startFrom(Preamble shared) {
    preamble = shared;
    rest = Reading.empty();
    macros = new Bindings<>(shared.macros);
    served = shared.served;
    size = shared.size;
  }

  private void include(LexedFile header, LexedFile includer) {
    if (++served > Limits.INCLUDES_PER_FILE) {
      throw new Refusal("more than the limit of " + Limits.INCLUDES_PER_FILE + " #include lines");
    }
    String path = header.file().path();
    if (path.equals(main.file().path())) {
      opening = null;
    }
    int times = 0;
    for (int i = 0; i < open.size(); i++) {
      times += open.get(i).file().path().equals(path) ? 1 : 0;
    }
    // A file may include itself once, as templates written with the preprocessor do.
    boolean cycle = times > (path.equals(includer.file().path()) ? 1 : 0);
    if (!cycle && macros.get(header.onceName()) == null) {
      open.add(header);
      readHeader(header, (preamble == null || !preamble.paths.contains(path)) && seen.add(path));
      open.remove(open.size() - 1);
    }
  }

  /** Only a first visit tells what is left out: a guard leaves out all of a second. */
  private void readHeader(LexedFile header, boolean first) {
    if (first) {
      rest.headers().add(header);
    }
    for (int position = 0; position >= 0 && !stopped; ) {
      Passage passage = shared(header, position);
      if (stopsAt.test(passage)) {
        stopped = true;
        opening = null;
        return;
      }
      if (first) {
        rest.inactive().addAll(passage.inactive());
      }
      add(passage);
      Passage.Include include = passage.include;
      if (include != null) {
        IncludePath.Search search = setting.includes.find(include, header);
        rest.tried().addAll(search.tried());
        LexedFile found = search.found();
        if (found != null) {
          include(found, header);
        }
      }
      position = include == null ? -1 : include.resume();
    }
  }

  private void add(Passage passage) {
    if (!passage.tokens().isEmpty()) {
      rest.passages().add(passage);
      size += passage.tokens().size();
      checkSize(size);
    }
  }

  private Passage shared(LexedFile file, int position) {
    return file.passagesAt(position)
        .read(macros, "", () -> PassageReader.read(file, position, macros, setting.prelude, true));
  }
}
