package io.inetrc.agent.internal.hooks;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import java.net.URL;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The way into {@code java.net}. The package is opened to our own loader alone, so the application
 * gains nothing, and unlike an addition to the boot class path this draws no warning from the JVM.
 */
public final class JavaNet {
  private static final Set<String> DEFINED = new HashSet<>();

  private JavaNet() {}

  static void open(Instrumentation instrumentation) {
    Map<String, Set<Module>> opens = Map.of("java.net", Set.of(JavaNet.class.getModule()));
    instrumentation.redefineModule(
        URL.class.getModule(), Set.of(), Map.of(), opens, Set.of(), Map.of());
  }

  /** Defines a bridge in the opened package, where every class loader can see it, if it is new. */
  public static synchronized void define(String simpleName)
      throws IOException, IllegalAccessException {
    if (DEFINED.contains(simpleName)) {
      return;
    }
    String file = "java/net/" + simpleName + ".class";
    try (InputStream in = JavaNet.class.getClassLoader().getResourceAsStream(file)) {
      if (in == null) {
        throw new FileNotFoundException(file);
      }
      MethodHandles.privateLookupIn(URL.class, MethodHandles.lookup())
          .defineClass(in.readAllBytes());
      DEFINED.add(simpleName);
    }
  }
}
