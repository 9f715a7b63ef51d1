package io.inetrc.agent;

import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.URI;
import java.net.URISyntaxException;
import java.security.AllPermission;
import java.security.CodeSource;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/** The agent's entry points. Compiled for Java 8, so that an old JVM gets a warning and runs on. */
public final class Agent {
  private static final int OLDEST_JAVA = 17;
  private static boolean warned;

  private Agent() {}

  public static void premain(@Nullable String argument, Instrumentation instrumentation) {
    start("premain", argument, instrumentation);
  }

  public static void agentmain(@Nullable String argument, Instrumentation instrumentation) {
    start("agentmain", argument, instrumentation);
  }

  private static void start(String entry, @Nullable String argument, Instrumentation inst) {
    if (isTooOld()) {
      warn("the agent " + requirement());
      return;
    }
    try {
      File jar = jar();
      if (jar != null && !isTrusted()) {
        trust(jar, inst);
      } else if (jar != null && entry.equals("premain") && isTheApplication(jar)) {
        entry = "beforeMain";
      }
      Class<?>[] types = {String.class, Object.class};
      Launcher.call(jar, entry, types, new @Nullable Object[] {argument, inst});
    } catch (Exception | LinkageError e) {
      warn("the agent cannot start: " + e);
    }
  }

  // JAVA_TOOL_OPTIONS puts the agent into every JVM of a container, the command line's too.
  private static boolean isTheApplication(File jar) throws IOException {
    String classPath = System.getProperty("java.class.path", "");
    return System.getProperty("sun.java.command", "").startsWith(classPath)
        && jar.equals(new File(classPath).getCanonicalFile());
  }

  /** Returns the file that this class came from, or null if it is no plain jar. */
  static @Nullable File jar() {
    try {
      CodeSource source = Agent.class.getProtectionDomain().getCodeSource();
      File file = source == null ? null : new File(source.getLocation().toURI());
      return file != null && file.isFile() ? file : null;
    } catch (URISyntaxException | IllegalArgumentException notAFile) {
      return null;
    } catch (SecurityException e) {
      return jarByResource();
    }
  }

  // A security manager may hide a class's domain, but not a resource of its own jar.
  private static @Nullable File jarByResource() {
    String url = String.valueOf(Agent.class.getResource("Agent.class"));
    int end = url.lastIndexOf("!/");
    return url.startsWith("jar:file:") && end > 0
        ? new File(URI.create(url.substring("jar:".length(), end)))
        : null;
  }

  @SuppressWarnings("removal")
  private static boolean isTrusted() {
    SecurityManager security = System.getSecurityManager();
    try {
      if (security != null) {
        security.checkPermission(new AllPermission());
      }
      return true;
    } catch (SecurityException denied) {
      return false;
    }
  }

  // The policy of an unmodified application grants an agent nothing. On the boot class path the
  // launcher needs no grant; the price is the JVM's warning about class sharing.
  private static void trust(File jar, Instrumentation instrumentation) throws IOException {
    try (JarFile file = new JarFile(jar)) {
      instrumentation.appendToBootstrapClassLoaderSearch(file);
    }
  }

  static boolean isTooOld() {
    String version = System.getProperty("java.specification.version");
    return version.startsWith("1.") || Integer.parseInt(version) < OLDEST_JAVA;
  }

  static String requirement() {
    return "needs Java "
        + OLDEST_JAVA
        + " or later, and this is "
        + System.getProperty("java.specification.version");
  }

  static synchronized void warn(String problem) {
    if (!warned) {
      warned = true;
      Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
      System.err.println(
          now + " [WARN] io.inetrc - " + problem + "; the JDK resolves names as usual");
    }
  }
}
