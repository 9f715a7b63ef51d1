package io.inetrc.agent.internal.runtime;

import io.inetrc.internal.engine.Platform;
import io.inetrc.internal.settings.SystemDefaults;

/** The JVM as the hook or the provider can reach it, below themselves. */
public interface Jvm extends Platform {

  /** Asked at the first lookup, because {@code main} may set properties until then. */
  SystemDefaults defaults();

  /** Whether the JDK has chosen a resolver of the application's by now. */
  boolean hasProvider();
}
