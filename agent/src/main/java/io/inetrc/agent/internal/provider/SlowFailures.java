package io.inetrc.agent.internal.provider;

import io.inetrc.agent.internal.runtime.JdkExceptions;
import io.inetrc.internal.support.Clock;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Passes a timeout on to the callers that queued behind it. With its cache off the JDK lets one
 * caller of a name through at a time, so in an outage each would sit out a timeout of its own.
 */
final class SlowFailures {
  private static final long SLOW = 250 * Clock.MILLISECOND;
  private static final long KEPT = 250 * Clock.MILLISECOND;

  interface Lookup {
    InetAddress @Nullable [] run() throws UnknownHostException;
  }

  private record Failure(UnknownHostException thrown, long until) {}

  private final Clock clock;
  private final Map<String, Failure> recent = new ConcurrentHashMap<>();

  SlowFailures(Clock clock) {
    this.clock = clock;
  }

  InetAddress @Nullable [] share(String host, Lookup lookup) throws UnknownHostException {
    long start = clock.nanos();
    Failure known = recent.get(host);
    if (known != null && !Clock.reached(start, known.until())) {
      throw JdkExceptions.copy(known.thrown());
    }
    try {
      return lookup.run();
    } catch (UnknownHostException e) {
      long now = clock.nanos();
      if (now - start >= SLOW) {
        recent.values().removeIf(failure -> Clock.reached(now, failure.until()));
        recent.put(host, new Failure(e, now + KEPT));
      }
      throw e;
    }
  }
}
