package io.inetrc.it.library;

import io.inetrc.Resolver;
import io.inetrc.testkit.Jvm;
import java.nio.file.Path;
import org.slf4j.Logger;

/** The library as a user gets it. */
final class Packaged {
  /** Failsafe puts the jar on the class path in place of the classes. */
  static final Path JAR = Jvm.locationOf(Resolver.class);

  static final Path SLF4J = Jvm.locationOf(Logger.class);
  static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();

  private Packaged() {}

  static Jvm running(Jvm jvm, Class<?> main) {
    return jvm.classPath(JAR, SLF4J).mainClass(main);
  }
}
