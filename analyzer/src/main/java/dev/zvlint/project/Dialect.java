package dev.zvlint.project;

import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.PhpVersion;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells when a file is plainly written for the other side of the break between PHP 5 and 7. */
final class Dialect {
  private static final Set<String> PHP5_ONLY =
      Set.of(
          "MAKE_STD_ZVAL",
          "ALLOC_INIT_ZVAL",
          "ALLOC_ZVAL",
          "INIT_PZVAL",
          "INIT_ZVAL",
          "Z_TYPE_PP",
          "Z_STRVAL_PP",
          "Z_LVAL_PP",
          "Z_ARRVAL_PP",
          "Z_BVAL_P",
          "zend_object_store_get_object");
  private static final Set<String> PHP7_ONLY =
      Set.of(
          "ZSTR_VAL",
          "ZSTR_LEN",
          "zend_string_init",
          "zend_string_release",
          "zend_string_copy",
          "ZVAL_UNDEF",
          "ZVAL_DEREF",
          "ZVAL_STR",
          "Z_STR_P",
          "Z_OBJ_P",
          "zend_hash_str_find",
          "zend_hash_str_update");

  /** Fewer signs than this may be leftovers in code that no build compiles. */
  private static final int ENOUGH = 3;

  private Dialect() {}

  /**
   * The files that are plainly for the other side, and all those beside one if none is for this.
   */
  static List<Lowered> foreign(List<Lowered> files, PhpVersion php) {
    Set<String> theirFolders = new HashSet<>();
    Set<String> ourFolders = new HashSet<>();
    for (Lowered file : files) {
      if (isPlainlyForeign(file, php)) {
        theirFolders.add(folderOf(file));
      } else if (php.major() == 5 ? file.legacy() > file.modern() : file.modern() > file.legacy()) {
        ourFolders.add(folderOf(file));
      }
    }
    theirFolders.removeAll(ourFolders);
    List<Lowered> foreign = new ArrayList<>();
    for (Lowered file : files) {
      if (isPlainlyForeign(file, php) || theirFolders.contains(folderOf(file))) {
        foreign.add(file);
      }
    }
    return foreign;
  }

  private static boolean isPlainlyForeign(Lowered file, PhpVersion php) {
    int foreign = php.major() == 5 ? file.modern() : file.legacy();
    int own = php.major() == 5 ? file.legacy() : file.modern();
    return foreign >= ENOUGH && foreign > 4 * own;
  }

  private static String folderOf(Lowered file) {
    String path = file.unit().path();
    return path.substring(0, path.lastIndexOf(File.separatorChar) + 1);
  }

  /** 5 or 7 for a call that only that side has; else 0. */
  static int era(Instruction.Call call) {
    int arguments = call.arguments().size();
    return switch (call.name()) {
      case "ZVAL_STRING", "zend_hash_index_find" -> arguments == 3 ? 5 : 7;
      case "ZVAL_STRINGL", "zend_hash_find", "add_assoc_string" -> arguments == 4 ? 5 : 7;
      default -> PHP5_ONLY.contains(call.name()) ? 5 : PHP7_ONLY.contains(call.name()) ? 7 : 0;
    };
  }

  static PhpVersion otherThan(PhpVersion php) {
    return php.major() == 5 ? PhpVersion.DEFAULT : new PhpVersion(5, 6);
  }

  /** Says that some files were read as the other side. */
  static String notice(Request request, List<Path> files) {
    int others = files.size() - 1;
    return request.root().relativize(files.get(0)).toString().replace(File.separatorChar, '/')
        + (others == 0
            ? " is"
            : " and " + others + " other file" + (others == 1 ? "" : "s") + " are")
        + (request.php().major() == 5 ? " written for PHP 7 or later" : " written for PHP 5")
        + (others == 0 ? ", and was read as " : ", and were read as ")
        + otherThan(request.php());
  }
}
