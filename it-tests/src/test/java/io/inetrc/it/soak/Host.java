package io.inetrc.it.soak;

import java.util.List;
import java.util.stream.IntStream;

/** A name of the soak. All its traits follow from its number, so servers and oracle agree. */
record Host(int number) {
  static final int MAX_TTL = 2;
  static final List<Host> REGULARS = IntStream.range(0, 210).mapToObj(Host::new).toList();

  /** Every edition of the inetrc preserves the order of the names below it. */
  static final String ORDERED_DOMAIN = "ordered.test";

  /** Every edition merges the answers for the names below it, over so many seconds. */
  static final String MERGED_DOMAIN = "merged.test";

  static final int MERGE_SECONDS = 2;

  static Host named(String name) {
    return new Host(Integer.parseInt(name.substring(1, name.indexOf('.'))));
  }

  String name() {
    return "h"
        + number
        + "."
        + (isOrdered() ? ORDERED_DOMAIN : isMerged() ? MERGED_DOMAIN : "soak.test");
  }

  int ttl() {
    return number % (MAX_TTL + 1);
  }

  boolean hasIpv6() {
    return number % 2 == 0;
  }

  boolean isOrdered() {
    return number % 5 < 2;
  }

  boolean isMerged() {
    return number % 5 == 4;
  }

  boolean isAlias() {
    return number % 7 == 0;
  }

  /** Whether the servers deny it now and then. */
  boolean vanishes() {
    return number % 11 == 0;
  }

  @Override
  public String toString() {
    return name() + " (TTL " + ttl() + ")";
  }
}
