package io.inetrc.pools.app;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Threads that keep one client busy, for a few minutes at most. */
final class Callers {
  private static final int MAX_REQUESTS = 2000;

  /** Zero stands for the host of a request that failed. */
  private record Request(long started, int host) {}

  private final Queue<Request> ended = new ConcurrentLinkedQueue<>();

  Callers(Driver driver, int count, Ledger ledger) throws Exception {
    Driver.Call call = driver.create(count);
    for (int i = 0; i < count; i++) {
      new Thread(() -> run(driver, call, ledger), driver.name()).start();
    }
  }

  private void run(Driver driver, Driver.Call call, Ledger ledger) {
    for (int i = 0; i < MAX_REQUESTS; i++) {
      long started = System.nanoTime();
      try {
        String address = call.send(ledger.nextId(driver));
        ended.add(new Request(started, Integer.parseInt(address.split("\\.", -1)[3])));
      } catch (Exception | LinkageError e) {
        ledger.failed(driver, e);
        ended.add(new Request(started, 0));
        App.pause(Service.REQUEST_MILLIS);
      }
    }
  }

  List<Integer> hostsSince(long moment) {
    return ended.stream().filter(it -> it.started() - moment > 0).map(Request::host).toList();
  }

  /** How many of the requests begun after that moment each host has served. */
  Map<Integer, Integer> servedSince(long moment) {
    Map<Integer, Integer> counts = new TreeMap<>();
    hostsSince(moment).forEach(host -> counts.merge(host, 1, Integer::sum));
    return counts;
  }
}
