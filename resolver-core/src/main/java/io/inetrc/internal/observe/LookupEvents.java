package io.inetrc.internal.observe;

import io.inetrc.LookupException.Reason;
import io.inetrc.internal.settings.Settings;

/** Hears what a resolver does, on whichever thread does it. A plain hit is never reported. */
public interface LookupEvents {
  LookupEvents NONE = new LookupEvents() {};

  /** Whether to report network lookups, whose description costs a little time. */
  default boolean wantsNetworkLookups() {
    return false;
  }

  /** A lookup, forward or reverse, that reached a name server or the system's resolver ended. */
  default void networkLookup(String name, String result, long nanos) {}

  /** A caller was given an answer past its TTL. */
  default void staleAnswer(String name, long overdueNanos) {}

  /** A caller was given a failure. */
  default void failure(String name, Reason reason, String message) {}

  default void settingsChanged(Settings settings) {}

  /** Comes once a second from the first lookup on, on the timer's thread, which must not wait. */
  default void tick() {}
}
