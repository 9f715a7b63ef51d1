package io.inetrc.agent.internal.hooks.netty;

import io.inetrc.internal.support.Log;
import java.util.concurrent.atomic.AtomicBoolean;

/** The one warning about a Netty that is not built as we expect. */
final class Unrecognised {
  private final Log log;
  private final AtomicBoolean reported = new AtomicBoolean();

  Unrecognised(Log log) {
    this.log = log;
  }

  void report(String className, String difference) {
    if (!reported.getAndSet(true)) {
      log.warn(warning(className, difference));
    }
  }

  static String warning(String className, String difference) {
    return className
        + " is of a Netty version that the agent does not know, and resolves names as usual: "
        + difference;
  }
}
