package dev.zvlint.ir;

import java.util.List;

/**
 * A function as a control-flow graph that starts at block 0.
 *
 * @param name as the linker sees it: zif_foo, zim_Class_method; for Java, unique in the project
 * @param span its name, or the macro that declares it
 * @param locals parameters first
 */
public record Function(
    String name,
    Span span,
    Visibility visibility,
    Role role,
    List<Local> locals,
    int parameterCount,
    Type resultType,
    Contract resultContract,
    List<Block> blocks) {

  /** From where the function can be called by name. */
  public enum Visibility {
    /** Static in C, private in Java. */
    FILE,
    /** A static Java method with no access modifier. */
    PACKAGE,
    PUBLIC
  }

  /** Who calls the function, as far as its declaration tells. */
  public enum Role {
    HELPER,
    /** A PHP function or method; one parameter is the {@code zval *return_value}. */
    SCRIPT_ENTRY,
    /** MINIT and GINIT. */
    MODULE_STARTUP,
    /** MSHUTDOWN and GSHUTDOWN. */
    MODULE_SHUTDOWN,
    REQUEST_STARTUP,
    /** RSHUTDOWN and post-deactivate. */
    REQUEST_SHUTDOWN,
    /** Any other callback declared by a Zend macro: session, INI, MINFO. */
    HOOK
  }

  public List<Local> parameters() {
    return locals.subList(0, parameterCount);
  }

  /** Whether a bailout or an exception from a block is caught in this function. */
  public boolean catches(Block block) {
    int handler = block.handler();
    while (handler != Block.NO_HANDLER && blocks.get(handler).isCleanup()) {
      handler = blocks.get(handler).handler();
    }
    return handler != Block.NO_HANDLER;
  }
}
