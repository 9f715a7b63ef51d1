package io.inetrc.agent.internal.hooks.pools.decision;

import java.util.Map;
import java.util.TreeMap;

/** Drained connections by name. */
final class Tally {
  static final int MAX_NAMES = 256;

  /** Stands for the names that came after the others had filled the table. */
  static final String OTHERS = "(others)";

  private final Map<String, Long> counts = new TreeMap<>();

  synchronized void count(String name) {
    boolean fits = counts.size() < MAX_NAMES || counts.containsKey(name);
    counts.merge(fits ? name : OTHERS, 1L, Long::sum);
  }

  synchronized Map<String, Long> counts() {
    return new TreeMap<>(counts);
  }
}
