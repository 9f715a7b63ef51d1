package io.inetrc.pools.app;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;

/** Numbers the requests, and notes each one that failed or arrived twice. */
final class Ledger {
  private final AtomicLong next = new AtomicLong();
  private final Map<String, Driver> senders = new ConcurrentHashMap<>();
  private final Set<String> arrived = ConcurrentHashMap.newKeySet();
  private final Queue<String> faults = new ConcurrentLinkedQueue<>();

  long nextId(Driver driver) {
    long id = next.incrementAndGet();
    senders.put(Long.toString(id), driver);
    return id;
  }

  void arrived(String id) {
    if (!arrived.add(id)) {
      faults.add(senders.get(id) + " sent a request twice");
    }
  }

  void failed(Driver driver, Throwable failure) {
    faults.add(driver + " " + failure.toString().replaceAll("\\s+", " "));
  }

  /** Each begins with the driver. */
  List<String> faults() {
    return List.copyOf(faults);
  }
}
