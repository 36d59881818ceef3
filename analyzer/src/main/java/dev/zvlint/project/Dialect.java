package dev.zvlint.project;

import dev.zvlint.ir.Block;
import dev.zvlint.ir.Function;
import dev.zvlint.ir.Instruction;
import dev.zvlint.ir.PhpVersion;
import dev.zvlint.ir.Unit;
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

  static boolean isForOtherMajor(Unit unit, PhpVersion php) {
    int legacy = 0;
    int modern = 0;
    for (Function function : unit.functions()) {
      for (Block block : function.blocks()) {
        for (Instruction instruction : block.instructions()) {
          if (instruction instanceof Instruction.Call call) {
            int era = era(call);
            legacy += era == 5 ? 1 : 0;
            modern += era == 7 ? 1 : 0;
          }
        }
      }
    }
    int foreign = php.major() == 5 ? modern : legacy;
    int own = php.major() == 5 ? legacy : modern;
    return foreign >= ENOUGH && foreign > 4 * own;
  }

  private static int era(Instruction.Call call) {
    int arguments = call.arguments().size();
    return switch (call.name()) {
      case "ZVAL_STRING", "zend_hash_index_find" -> arguments == 3 ? 5 : 7;
      case "ZVAL_STRINGL", "zend_hash_find", "add_assoc_string" -> arguments == 4 ? 5 : 7;
      default -> PHP5_ONLY.contains(call.name()) ? 5 : PHP7_ONLY.contains(call.name()) ? 7 : 0;
    };
  }

  static String advice(PhpVersion php) {
    return php.major() == 5
        ? "written for PHP 7 or later, not " + php + ": check it with --php " + PhpVersion.DEFAULT
        : "written for PHP 5, not " + php + ": check it with --php 5.6";
  }
}
