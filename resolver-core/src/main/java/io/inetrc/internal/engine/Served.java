package io.inetrc.internal.engine;

/**
 * What a caller was given, and how.
 *
 * @param waited whether the caller waited for a trip down the chain
 * @param stale whether the answer is past its TTL, for want of a fresh one
 */
record Served(CachedAnswer entry, boolean waited, boolean stale) {
  String word() {
    return stale ? "stale" : waited ? "miss" : "hit";
  }
}
