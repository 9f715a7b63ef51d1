package io.inetrc.internal.order;

import io.inetrc.internal.settings.Order;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Gives each name its ordering. A rotation outlives the answer, so it goes on at TTL 0 too. */
public final class Orderings {
  private static final int MAX_ROTATIONS = 4096;

  private final Map<String, Ordering> rotations = new ConcurrentHashMap<>();

  public Ordering of(String name, Order order) {
    if (order != Order.ROTATE) {
      return order == Order.SHUFFLE ? Ordering.SHUFFLE : Ordering.PRESERVE;
    }
    if (rotations.size() >= MAX_ROTATIONS) {
      // A forgotten rotation merely starts at a random place again.
      rotations.clear();
    }
    return rotations.computeIfAbsent(name, unused -> new Ordering(Order.ROTATE));
  }
}
