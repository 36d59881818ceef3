package dev.zvlint.runtime;

import org.checkerframework.checker.nullness.qual.Nullable;

/** The innermost Java frame outside the runtime. Its file and line are resolved only on demand. */
record JavaSite(StackWalker.@Nullable StackFrame frame) implements CodeSite {
  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  static CodeSite capture() {
    return new JavaSite(
        WALKER.walk(frames -> frames.filter(JavaSite::isCaller).findFirst()).orElse(null));
  }

  private static boolean isCaller(StackWalker.StackFrame frame) {
    String name = frame.getDeclaringClass().getPackageName();
    return !name.equals(JavaSite.class.getPackageName()) && !name.startsWith("java.");
  }

  @Override
  public String describe() {
    return frame == null ? "an unknown place" : frame.toStackTraceElement().toString();
  }
}
