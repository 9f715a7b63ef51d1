package io.inetrc.agent.internal.hooks.pools.decision;

import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Scheduler;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Collectors;

/** DNS, servers and time, as a test sets them. Background work runs only while time passes. */
final class World implements Names, Prober, Clock, Scheduler {
  /** Hosts from this number on are IPv6. */
  static final int IPV6 = 100;

  // The clock overflows during most tests.
  private static final long START = Long.MAX_VALUE - 15 * SECOND;

  private record Task(long elapsed, Runnable work) {}

  private final PriorityQueue<Task> tasks =
      new PriorityQueue<>(Comparator.comparingLong(Task::elapsed));
  private long elapsed;

  int drainSeconds = 10;
  boolean spreads;
  Set<InetAddress> answer;
  Set<InetAddress> dead = Set.of();
  final Set<InetAddress> goingLast = new HashSet<>();
  final List<Integer> probedPorts = new ArrayList<>();
  int questions;

  static Set<InetAddress> hosts(int... numbers) {
    return Arrays.stream(numbers).mapToObj(World::host).collect(Collectors.toSet());
  }

  private static InetAddress host(int number) {
    byte[] bytes = new byte[number < IPV6 ? 4 : 16];
    bytes[0] = (byte) number;
    try {
      return InetAddress.getByAddress(bytes);
    } catch (UnknownHostException e) {
      throw new AssertionError(e);
    }
  }

  void pass(double seconds) {
    long end = elapsed + (long) (seconds * SECOND);
    while (!tasks.isEmpty() && tasks.peek().elapsed() <= end) {
      Task task = tasks.remove();
      elapsed = task.elapsed();
      task.work().run();
    }
    elapsed = end;
  }

  boolean isIdle() {
    return tasks.isEmpty();
  }

  @Override
  public int drainSeconds(String name) {
    return drainSeconds;
  }

  @Override
  public boolean spreads(String name) {
    return spreads;
  }

  @Override
  public Set<InetAddress> freshAddresses(String name) {
    questions++;
    return answer;
  }

  @Override
  public void probed(String name, int port, Set<InetAddress> tried, Set<InetAddress> accepting) {
    goingLast.addAll(tried);
    goingLast.removeAll(accepting);
  }

  @Override
  public Set<InetAddress> accepting(Set<InetAddress> addresses, int port) {
    probedPorts.add(port);
    return addresses.stream().filter(it -> !dead.contains(it)).collect(Collectors.toSet());
  }

  @Override
  public long nanos() {
    return START + elapsed;
  }

  @Override
  public void execute(Runnable work) {
    tasks.add(new Task(elapsed, work));
  }

  @Override
  public boolean tryInBackground(Runnable work) {
    execute(work);
    return true;
  }

  @Override
  public Timer at(long moment, Runnable work) {
    Task task = new Task(moment - START, work);
    tasks.add(task);
    return () -> tasks.remove(task);
  }

  @Override
  public void close() {
    tasks.clear();
  }
}
