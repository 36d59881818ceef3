package dev.zvlint.cli.git;

import dev.zvlint.cli.io.Console;
import dev.zvlint.cli.io.Mirror;
import dev.zvlint.cli.io.UserError;
import dev.zvlint.source.SourceText;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;

/** A commit of one repository, which is read without touching the work tree or the index. */
public final class Revision {
  private static final String HUNK = "@@ ";

  private final Git git;
  private final String commit;

  private Revision(Git git, String commit) {
    this.git = git;
    this.commit = commit;
  }

  /** The commit that a name stands for; {@code flag} opens the message if there is none. */
  public static Revision named(String name, Git git, String flag) {
    Optional<String> commit =
        name.startsWith("-")
            ? Optional.empty()
            : git.output("rev-parse", "--verify", "--quiet", name + "^{commit}");
    if (commit.isPresent()) {
      return new Revision(git, commit.get().strip());
    }
    String place = git.console().show(git.repository());
    Optional<String> shallow = git.output("rev-parse", "--is-shallow-repository");
    if (shallow.isEmpty()) {
      throw new UserError(
          flag + ": git is not installed, or cannot read the repository in " + place);
    }
    String advice = shallow.get().startsWith("true") ? "; this clone is shallow, so fetch it" : "";
    throw new UserError(flag + ": no commit '" + name + "' in the repository in " + place + advice);
  }

  /** The commit that this one records for a submodule; empty if it has no such submodule. */
  public Optional<Revision> ofSubmodule(Path folder, String flag) {
    List<String> found = git.records("ls-tree", "-z", commit, "--", relative(folder));
    String[] fields = found.isEmpty() ? new String[] {"", ""} : fields(found.get(0));
    return fields[1].equals("commit")
        ? Optional.of(named(fields[2], new Git(folder, git.console()), flag))
        : Optional.empty();
  }

  public Path repository() {
    return git.repository();
  }

  /** The files at or under these paths that git tracks now, or would if they were added. */
  public Set<Path> presentFiles(List<Path> paths) {
    Set<Path> files = new HashSet<>();
    for (String name :
        list(paths, "ls-files", "-z", "--cached", "--others", "--exclude-standard")) {
      files.add(repository().resolve(name));
    }
    return files;
  }

  /** Writes the commit's wanted files under some paths into a mirror, and returns the originals. */
  public SortedSet<Path> export(List<Path> paths, Predicate<Path> wanted, Mirror mirror)
      throws IOException {
    Map<Path, String> blobs = new LinkedHashMap<>();
    for (String record : list(paths, "ls-tree", "-z", "-r", commit)) {
      Path file = repository().resolve(record.substring(record.indexOf('\t') + 1)).normalize();
      boolean regular = record.startsWith("100");
      if (regular && file.startsWith(repository()) && wanted.test(file)) {
        blobs.put(file, fields(record)[2]);
      }
    }
    Path ids = Files.write(mirror.folders().get(0).resolve(".blobs"), blobs.values());
    Process process = git.command("cat-file", "--batch").redirectInput(ids.toFile()).start();
    try (InputStream in = new BufferedInputStream(process.getInputStream())) {
      for (Path file : blobs.keySet()) {
        Path copy = mirror.copy(file);
        Files.createDirectories(copy.resolveSibling(""));
        Files.write(copy, nextBlob(in, file));
      }
    } finally {
      process.destroy();
    }
    return new TreeSet<>(blobs.keySet());
  }

  /** The lines of a tracked file that were added or edited since this commit. */
  public BitSet changedLines(Path file) {
    BitSet lines = new BitSet();
    String patch = git.output("diff-index", "-p", "-U0", commit, "--", relative(file)).orElse("");
    for (String line : patch.split("\n", -1)) {
      if (line.startsWith(HUNK)) {
        int plus = line.indexOf('+');
        String[] range = line.substring(plus + 1, line.indexOf(' ', plus)).split(",", -1);
        int first = Integer.parseInt(range[0]);
        lines.set(first, first + (range.length > 1 ? Integer.parseInt(range[1]) : 1));
      }
    }
    return lines;
  }

  private byte[] nextBlob(InputStream in, Path file) throws IOException {
    StringBuilder header = new StringBuilder();
    for (int c = in.read(); c >= 0 && c != '\n'; c = in.read()) {
      header.append((char) c);
    }
    String[] fields = header.toString().split(" ", -1);
    if (fields.length != 3) {
      throw new IOException("git does not have " + relative(file) + " as it was then");
    }
    long size = Long.parseLong(fields[2]);
    // Enough of a file that is too large to show that it is.
    byte[] content = in.readNBytes((int) Math.min(size, SourceText.MAX_BYTES + 1));
    in.skipNBytes(size - content.length + 1);
    return content;
  }

  private List<String> list(List<Path> paths, String... command) {
    List<String> words = new ArrayList<>(List.of(command));
    words.add("--");
    for (Path path : paths) {
      words.add(relative(path));
    }
    return git.records(words.toArray(new String[0]));
  }

  /** The mode, type and id in a record of ls-tree. */
  private static String[] fields(String record) {
    return record.substring(0, record.indexOf('\t')).split(" ", -1);
  }

  private String relative(Path path) {
    return path.equals(repository()) ? "." : Console.relative(repository(), path);
  }
}
