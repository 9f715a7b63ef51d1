package io.inetrc.agent.internal.monitor;

import io.inetrc.internal.observe.Counters;
import org.jspecify.annotations.Nullable;

/** The JVM's resolver as an operator meets it. None of these calls starts it. */
public interface Monitored {

  Report report();

  /** Unlike the report, costs the same however large the cache is. */
  Counters.Snapshot counters();

  /** Drops the cached answers for a name, or (null) for all, and returns their number. */
  int flush(@Nullable String name);
}
