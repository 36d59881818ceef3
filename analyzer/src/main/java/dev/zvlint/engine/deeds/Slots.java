package dev.zvlint.engine.deeds;

/** The engine's names for the tables that describe a class, and for their slots. */
public final class Slots {
  public static final String HANDLERS = "zend_object_handlers";
  public static final String CLASS = "zend_class_entry";
  public static final String OBJECT = "zend_object";
  public static final String ITERATOR = "zend_object_iterator";

  /** The cell of the table from which every other is copied. */
  public static final String STANDARD = ".std_object_handlers";

  public static final String OFFSET = "offset";
  public static final String FREE = "free_obj";
  public static final String DESTRUCT = "dtor_obj";
  public static final String CLONE = "clone_obj";
  public static final String COLLECT = "get_gc";
  public static final String CREATE = "create_object";

  private Slots() {}
}
