package dev.zvlint.project.switches;

import dev.zvlint.ir.PhpVersion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The macros that only change together, so that no setting mixes two systems or two versions. */
final class Groups {
  static final String PHP = "<php>";

  private static final String GCC = " __GNUC__=12";
  private static final String WINDOWS = "PHP_WIN32 ZEND_WIN32 TSRM_WIN32 WIN32 _WIN32 _WIN64";
  private static final String LITTLE = " __BYTE_ORDER__=1234 __BYTE_ORDER=1234";
  private static final String LONG_64 =
      " __LP64__ ZEND_ENABLE_ZVAL_LONG64 SIZEOF_LONG=8 SIZEOF_SIZE_T=8 SIZEOF_ZEND_LONG=8";

  /** Each group's settings. The first is the one that a run has by default. */
  private static final Map<String, List<String>> SETTINGS =
      Map.of(
          "<system>",
          List.of(
              "__linux__ __unix__" + GCC,
              WINDOWS + " _MSC_VER=1930",
              "__APPLE__ __MACH__ __clang__" + GCC,
              "__FreeBSD__ __unix__ __clang__" + GCC,
              "__OpenBSD__ __unix__ __clang__" + GCC,
              "__NetBSD__ __unix__" + GCC,
              "__DragonFly__ __unix__" + GCC,
              "__linux__ __linux __unix__ __unix __GLIBC__=2" + GCC,
              "__linux__ __unix__ __ANDROID__ __clang__" + GCC,
              "__sun __sun__ __SVR4 __unix__" + GCC,
              "_AIX __PASE__ __unix__" + GCC,
              "__hpux __unix__" + GCC,
              "__HAIKU__" + GCC,
              "__CYGWIN__ __unix__" + GCC,
              WINDOWS + " __MINGW32__ __MINGW64__" + GCC,
              "NETWARE"),
          "<processor>",
          List.of(
              "__x86_64__" + LONG_64 + LITTLE,
              "__i386__ SIZEOF_LONG=4 SIZEOF_SIZE_T=4 SIZEOF_ZEND_LONG=4" + LITTLE,
              "__aarch64__ __arm64__" + LONG_64 + LITTLE,
              "__arm__ SIZEOF_LONG=4 SIZEOF_SIZE_T=4 SIZEOF_ZEND_LONG=4" + LITTLE,
              "__powerpc64__ __powerpc__ WORDS_BIGENDIAN __BIG_ENDIAN__"
                  + LONG_64
                  + " __BYTE_ORDER__=4321 __BYTE_ORDER=4321"),
          "<debug>",
          List.of("ZEND_DEBUG=0 PHP_DEBUG=0", "ZEND_DEBUG PHP_DEBUG"));

  private Groups() {}

  /**
   * Each group's options, the usual one first.
   *
   * @param mentioned the project's names: no flag is spent on another
   */
  static Map<String, List<Option>> all(
      PhpVersion usual, List<PhpVersion> versions, Set<String> mentioned) {
    Map<String, List<Option>> groups = new TreeMap<>();
    for (Map.Entry<String, List<String>> group : SETTINGS.entrySet()) {
      Map<String, Long> first = macros(group.getValue().get(0));
      List<Option> options = new ArrayList<>();
      for (String setting : group.getValue()) {
        options.add(option(group.getKey(), macros(setting), first, mentioned));
      }
      groups.put(group.getKey(), options);
    }
    List<Option> releases = new ArrayList<>(List.of(option(usual).asUsual()));
    for (PhpVersion version : versions) {
      if (version.id() != usual.id()) {
        releases.add(option(version));
      }
    }
    groups.put(PHP, releases);
    return groups;
  }

  /** The names that the version decides, in any version. */
  static Set<String> versionMacros() {
    Set<String> names = new TreeSet<>(option(PhpVersion.DEFAULT).macros().keySet());
    names.add("ZEND_ENGINE_2");
    return names;
  }

  private static Option option(
      String group, Map<String, Long> macros, Map<String, Long> usual, Set<String> mentioned) {
    Map<String, String> defines = new LinkedHashMap<>();
    for (Map.Entry<String, Long> macro : macros.entrySet()) {
      String name = macro.getKey();
      if (mentioned.contains(name) && !macro.getValue().equals(usual.get(name))) {
        defines.put(name, macro.getValue().toString());
      }
    }
    Set<String> undefines = new TreeSet<>(usual.keySet());
    undefines.removeAll(macros.keySet());
    undefines.retainAll(mentioned);
    return new Option(group, macros, defines, undefines, Optional.empty());
  }

  private static Option option(PhpVersion php) {
    Map<String, Long> macros = new HashMap<>();
    macros.put("PHP_VERSION_ID", (long) php.id());
    macros.put("PHP_MAJOR_VERSION", (long) php.major());
    macros.put("PHP_MINOR_VERSION", (long) php.minor());
    macros.put("PHP_RELEASE_VERSION", 0L);
    macros.put("ZEND_MODULE_API_NO", (long) php.moduleApi());
    macros.put("PHP_API_VERSION", (long) php.phpApi());
    macros.put("ZEND_EXTENSION_API_NO", (long) php.extensionApi());
    macros.putAll(macros(php.major() == 5 ? "ZEND_ENGINE_2" : "ZEND_ENGINE_3 FAST_ZPP"));
    return new Option(PHP, macros, Map.of(), Set.of(), Optional.of(php));
  }

  private static Map<String, Long> macros(String setting) {
    Map<String, Long> macros = new LinkedHashMap<>();
    for (String macro : setting.split(" ", -1)) {
      String[] parts = macro.split("=", -1);
      macros.put(parts[0], parts.length == 1 ? 1 : Long.parseLong(parts[1]));
    }
    return macros;
  }
}
