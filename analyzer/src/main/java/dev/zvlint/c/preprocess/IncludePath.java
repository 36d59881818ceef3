package dev.zvlint.c.preprocess;

import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.checkerframework.checker.nullness.qual.Nullable;

/** Looks for one file's headers, and tells of every place that it tried. */
public final class IncludePath implements Preprocessor.Includes {
  private final Headers headers;
  private final Map<String, Headers.Search> searches;
  private final List<String> folders;
  private final Consumer<FileDependency> inputs;
  private final Set<Headers.Search> told = Collections.newSetFromMap(new IdentityHashMap<>());

  public IncludePath(Headers headers, List<String> folders, Consumer<FileDependency> inputs) {
    this.headers = headers;
    this.folders = folders;
    this.inputs = inputs;
    searches = headers.searchesThrough(folders);
  }

  @Override
  public @Nullable LexedFile find(String name, boolean quoted, boolean next, LexedFile includer) {
    String key = (next ? includer.file().path() : quoted ? includer.folder() : "") + '\n' + name;
    Headers.Search search = searches.get(key);
    if (search == null) {
      search =
          search(
              name, quoted && !next ? includer.folder() : "", next ? includer.file().path() : "");
      searches.put(key, search);
    }
    if (told.add(search)) {
      for (int i = 0; i < search.tried().size(); i++) {
        inputs.accept(search.tried().get(i));
      }
    }
    return search.found();
  }

  private Headers.Search search(String name, String beside, String passedOver) {
    List<String> places = new ArrayList<>();
    if (new File(name).isAbsolute()) {
      places.add(name);
    } else {
      if (!beside.isEmpty()) {
        places.add(beside + File.separator + name);
      }
      for (String folder : folders) {
        places.add(folder + File.separator + name);
      }
    }
    List<FileDependency> tried = new ArrayList<>();
    for (String place : places) {
      LexedFile header = attempt(place, passedOver, tried);
      if (header != null) {
        return new Headers.Search(header, tried);
      }
    }
    tried.add(new FileDependency(FileDependency.Kind.SUFFIX, name, headers.digestOfSuffix(name)));
    String only = headers.withSuffix(name);
    return new Headers.Search(only == null ? null : attempt(only, passedOver, tried), tried);
  }

  private @Nullable LexedFile attempt(String place, String passedOver, List<FileDependency> tried) {
    String path = Headers.normalised(place);
    LexedFile header = headers.at(path);
    tried.add(
        new FileDependency(FileDependency.Kind.HEADER, path, header == null ? 0 : header.digest()));
    return path.equals(passedOver) ? null : header;
  }
}
