package dev.zvlint.c.preprocess;

import dev.zvlint.c.scope.Symbol;
import dev.zvlint.c.syntax.Bindings;
import dev.zvlint.c.syntax.SourceFile;
import dev.zvlint.c.syntax.Spelling;
import dev.zvlint.c.syntax.Token;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.source.SourceText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;

/** What stands in for PHP's headers, for one version. Immutable, and shared by all files. */
public final class Prelude {
  /** A fallback for these would be written against engine internals, so the prelude's is kept. */
  private static final List<String> PROTECTED_FAMILIES =
      List.of(
          "Z_PARAM_",
          "ZEND_PARSE_PARAMETERS_",
          "ZEND_HASH_",
          "ZEND_ARG_",
          "ZEND_BEGIN_ARG_",
          "ZEND_THIS",
          "RETURN_",
          "RETVAL_");

  private static final PhpVersion LATEST = new PhpVersion(8, 5);

  private final PhpVersion php;
  private final Map<String, Macro> macros;
  private final Set<String> apiMacros;
  private final Set<String> latestApiMacros;
  private final Map<String, Symbol> symbols;

  /** Lowers the prelude's declarations. */
  public interface Declarer {
    Map<String, Symbol> declare(List<Token> tokens);
  }

  private Prelude(
      PhpVersion php,
      Map<String, Macro> macros,
      Set<String> apiMacros,
      Set<String> latestApiMacros,
      Map<String, Symbol> symbols) {
    this.php = php;
    this.macros = macros;
    this.apiMacros = apiMacros;
    this.latestApiMacros = latestApiMacros;
    this.symbols = symbols;
  }

  public static Prelude of(PhpVersion php, Declarer declarer) {
    Map<String, Macro> macros = new HashMap<>();
    define(macros, "PHP_VERSION_ID", php.id());
    Prelude bare = new Prelude(php, macros, Set.of(), Set.of(), Map.of());
    LexedFile declarations =
        LexedFile.of(
            new SourceFile("/zvlint-prelude.h", SourceText.of(resource("declarations.h"))), 0);
    Map<String, Symbol> symbols =
        declarer.declare(
            PassageReader.read(declarations, 0, new Bindings<>(macros), bare, false).tokens());
    for (MacroTable.Row row : rows(php)) {
      macros.put(row.name(), new Macro(row.name() + row.parameters() + ' ' + row.body()));
    }
    define(macros, "PHP_MAJOR_VERSION", php.major());
    define(macros, "PHP_MINOR_VERSION", php.minor());
    define(macros, "ZEND_MODULE_API_NO", php.moduleApi());
    define(macros, "PHP_API_VERSION", php.phpApi());
    define(macros, "ZEND_EXTENSION_API_NO", php.extensionApi());
    // A unit must not depend on when or where it was read.
    for (String name : List.of("__FILE__", "__DATE__", "__TIME__")) {
      macros.put(name, new Macro(name + " \"" + name + '"'));
    }
    macros.put("_Pragma", new Macro("_Pragma(text)"));
    String apiText = resource("api-macros.txt");
    return new Prelude(
        php,
        macros,
        MacroTable.read(apiText, php).keySet(),
        MacroTable.read(apiText, LATEST).keySet(),
        symbols);
  }

  /** The macros that expand. */
  public static Collection<MacroTable.Row> rows(PhpVersion php) {
    return MacroTable.read(resource("macros.txt"), php).values();
  }

  public Map<String, Symbol> symbols() {
    return symbols;
  }

  Map<String, Macro> macros() {
    return macros;
  }

  /** What {@code #if} takes a constant or an unexpanded macro for; null for any other name. */
  @Nullable Long valueInCondition(String name) {
    if (apiMacros.contains(name)) {
      return 1L;
    }
    return Spelling.isUpperCase(name) && symbols.get(name) instanceof Symbol.Constant constant
        ? Long.valueOf(constant.value())
        : null;
  }

  /** PHP 5 is exempt: its projects redefine these names to imitate the signatures of PHP 7. */
  boolean protects(String name) {
    if (php.major() == 5) {
      return false;
    }
    if (!macros.containsKey(name)) {
      return latestApiMacros.contains(name) && !apiMacros.contains(name);
    }
    for (String family : PROTECTED_FAMILIES) {
      if (name.startsWith(family)) {
        return true;
      }
    }
    return false;
  }

  private static void define(Map<String, Macro> macros, String name, int value) {
    macros.put(name, new Macro(name + ' ' + value));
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
