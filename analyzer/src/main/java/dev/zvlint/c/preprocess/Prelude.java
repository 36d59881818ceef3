package dev.zvlint.c.preprocess;

import dev.zvlint.c.preprocess.MacroTable.Macro;
import dev.zvlint.c.syntax.Scope;
import dev.zvlint.c.syntax.SourceFile;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.source.SourceText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.checkerframework.checker.nullness.qual.MonotonicNonNull;
import org.checkerframework.checker.nullness.qual.Nullable;

/** What stands in for PHP's headers, for one version. Immutable, and shared by all files. */
public final class Prelude {
  public static final String DECLARATIONS_PATH = "/zvlint-prelude.h";

  private static final PhpVersion LATEST = new PhpVersion(8, 5);

  /** ZEND_MODULE_API_NO of 5.6, 7.0 to 7.4 and 8.0 to 8.5. */
  private static final int[] MODULE_API = {
    20131226, 20151012, 20160303, 20170718, 20180731, 20190902,
    20200930, 20210902, 20220829, 20230831, 20240924, 20250925
  };

  private final PhpVersion php;
  private final Map<String, Macro> macros;
  private final Set<String> apiMacros;
  private final Set<String> latestApiMacros;
  private final SourceFile declarations;
  private final Scope scope;

  private Prelude(PhpVersion php, BiFunction<SourceFile, PhpVersion, Scope> declare) {
    this.php = php;
    macros = MacroTable.read(resource("macros.txt"), php);
    int api = MODULE_API[php.major() == 5 ? 0 : php.minor() + (php.major() == 7 ? 1 : 6)];
    define(macros, "PHP_VERSION_ID", php.id());
    define(macros, "PHP_MAJOR_VERSION", php.major());
    define(macros, "PHP_MINOR_VERSION", php.minor());
    define(macros, "ZEND_MODULE_API_NO", api);
    define(macros, "PHP_API_VERSION", php.major() == 5 ? 20131106 : api);
    define(macros, "ZEND_EXTENSION_API_NO", Math.max(2, php.major() - 4) * 100_000_000 + api);
    // A unit must not depend on when or where it was read.
    for (String name : List.of("__FILE__", "__DATE__", "__TIME__")) {
      macros.put(name, new Macro(name, "", '"' + name + '"'));
    }
    String apiText = resource("api-macros.txt");
    apiMacros = MacroTable.read(apiText, php).keySet();
    latestApiMacros = MacroTable.read(apiText, LATEST).keySet();
    declarations = new SourceFile(DECLARATIONS_PATH, SourceText.of(resource("declarations.h")));
    scope = declare.apply(declarations, php);
  }

  /** A run that finds every file in the cache needs none. */
  public static Supplier<Prelude> lazily(
      PhpVersion php, BiFunction<SourceFile, PhpVersion, Scope> declare) {
    return new Supplier<>() {
      private @MonotonicNonNull Prelude made;

      @Override
      public synchronized Prelude get() {
        if (made == null) {
          made = new Prelude(php, declare);
        }
        return made;
      }
    };
  }

  public PhpVersion php() {
    return php;
  }

  public Collection<Macro> macros() {
    return macros.values();
  }

  @Nullable Macro macro(String name) {
    return macros.get(name);
  }

  /** Whether PHP defines this as a macro that the prelude leaves unexpanded. */
  boolean isApiMacro(String name) {
    return apiMacros.contains(name);
  }

  /** Whether only a later version of PHP has this unexpanded macro. */
  boolean isLaterApiMacro(String name) {
    return latestApiMacros.contains(name) && !apiMacros.contains(name);
  }

  SourceFile declarations() {
    return declarations;
  }

  public Scope scope() {
    return scope;
  }

  private static void define(Map<String, Macro> macros, String name, int value) {
    macros.put(name, new Macro(name, "", Integer.toString(value)));
  }

  private static String resource(String name) {
    try (InputStream input = Prelude.class.getResourceAsStream(name)) {
      if (input == null) {
        throw new IllegalStateException("the package lacks " + name);
      }
      return SourceText.of(new String(input.readAllBytes(), StandardCharsets.UTF_8)).text();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
