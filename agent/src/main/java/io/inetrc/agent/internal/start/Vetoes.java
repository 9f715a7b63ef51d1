package io.inetrc.agent.internal.start;

import org.jspecify.annotations.Nullable;

/** What keeps the agent out of a JVM, whatever its settings say and before they are read. */
final class Vetoes {
  static final String VARIABLE = "INETRC_ENABLED";
  static final String PROPERTY = "inetrc.enabled";

  // Not java.scripting: jrunscript runs the user's program.
  private static final String TOOL_MODULES =
      " java.base java.rmi jdk.compiler jdk.hotspot.agent jdk.httpserver jdk.jartool jdk.javadoc"
          + " jdk.jcmd jdk.jconsole jdk.jdeps jdk.jdi jdk.jfr jdk.jlink jdk.jpackage jdk.jshell"
          + " jdk.jstatd ";

  private Vetoes() {}

  /** Returns the reason to stay out, or null. */
  static @Nullable String find() {
    if (isFalse(System.getenv(VARIABLE))) {
      return "switched off by " + VARIABLE + "=false";
    }
    if (isFalse(System.getProperty(PROPERTY))) {
      return "switched off by -D" + PROPERTY + "=false";
    }
    return isJdkTool() ? "this JVM is one of the JDK's own tools" : null;
  }

  private static boolean isFalse(@Nullable String value) {
    return value != null && value.strip().equalsIgnoreCase("false");
  }

  // JAVA_TOOL_OPTIONS reaches them too, and they are needed most when the inetrc is broken.
  private static boolean isJdkTool() {
    String module = System.getProperty("jdk.module.main");
    return module != null
        && TOOL_MODULES.contains(" " + module + " ")
        // `java App.java` starts in the compiler's module.
        && !System.getProperty("sun.java.command", "")
            .startsWith("jdk.compiler/com.sun.tools.javac.launcher.");
  }
}
