package io.inetrc.internal.observe;

import io.inetrc.internal.settings.Hosts;
import io.inetrc.internal.settings.Method;
import io.inetrc.internal.settings.Order;
import io.inetrc.internal.settings.Server;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hears the steps of one lookup, in order. Names arrive raw, as users and DNS gave them. */
public interface Trace {
  Trace NONE = new Trace() {};

  /** The cache answered. A negative remainder means that the answer was stale. */
  default void cached(long remainingNanos) {}

  /** The name is of a kind that does not simply follow the {@code lookup} term. */
  default void exception(String rule) {}

  /** The next method of the chain is tried. */
  default void method(Method method) {}

  default void hostsEntry(Hosts.Match match) {}

  /** The servers to be asked, with the {@code nameserver_for} pattern that chose them. */
  default void servers(List<Server> servers, @Nullable String pattern) {}

  /** The next name from the search list is asked for. */
  default void candidate(String name) {}

  /** One query ended, with a reply code or with what happened instead. */
  default void exchange(
      String name, String type, Server server, boolean tcp, String result, long nanos) {}

  default void alias(String name, String target, long ttl) {}

  /** The system's resolver returned. */
  default void system(String result, long nanos) {}

  /** The TTL that DNS gave (-1 for none), and the seconds for which the result is kept. */
  default void lifetime(long ttl, long seconds) {}

  default void order(Order order, @Nullable String pattern) {}
}
