package io.inetrc.pools;

import io.inetrc.pools.app.Driver;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Prints how each client's busy pool follows DNS, on the plain JVM and under the agent. */
final class Benchmark {

  /** What one JVM's pools did when two backends became five, and then two others. */
  private record Outcome(
      Map<Driver, Map<Integer, Integer>> scaledOut,
      Map<Driver, Map<Integer, Integer>> moved,
      List<String> faults) {

    String onOldAddresses(Driver driver) {
      Map<Integer, Integer> served = moved.get(driver);
      int old = 0;
      for (int host = 1; host <= 5; host++) {
        old += served.getOrDefault(host, 0);
      }
      return Math.round(100.0 * old / Site.total(served)) + "%";
    }

    long backendsReached(Driver driver) {
      return scaledOut.get(driver).keySet().stream().filter(host -> host > 0).count();
    }

    long failed(Driver driver) {
      return faults.stream().filter(fault -> fault.startsWith(driver + " ")).count();
    }
  }

  private Benchmark() {}

  public static void main(String[] arguments) throws IOException {
    if (Site.skipReason().isPresent()) {
      System.exit(1);
    }
    Outcome plain = measure(jvm -> jvm);
    Outcome rotating = measure(jvm -> jvm.agentWithInetrc("{order, rotate}."));
    Outcome draining = measure(jvm -> jvm.agentWithInetrc(Site.DRAIN));
    System.out.printf(
        "JDK %d. Each cell: the plain JVM / order=rotate / order=rotate,drain=2.%n%n",
        Jdk.current().feature());
    System.out.println(
        "| Client | Requests on old addresses 5 s after a move | Backends reached of five"
            + " | Failed or repeated requests |\n|---|---|---|---|");
    for (Driver driver : Site.USUAL) {
      System.out.printf(
          "| %s | %s / %s / %s | %d / %d / %d | %d / %d / %d |%n",
          driver.title,
          plain.onOldAddresses(driver),
          rotating.onOldAddresses(driver),
          draining.onOldAddresses(driver),
          plain.backendsReached(driver),
          rotating.backendsReached(driver),
          draining.backendsReached(driver),
          plain.failed(driver),
          rotating.failed(driver),
          draining.failed(driver));
    }
  }

  private static Outcome measure(UnaryOperator<Jvm> options) throws IOException {
    try (Site site = new Site(Jdk.current(), Libraries.NEWEST, Site.USUAL, options)) {
      site.publish(1, 2);
      site.start(Site.CALLERS);
      Map<Driver, Map<Integer, Integer>> scaledOut = site.servedAfterPublishing(1, 2, 3, 4, 5);
      Map<Driver, Map<Integer, Integer>> moved = site.servedAfterPublishing(6, 7);
      site.servedAfterPublishing(Driver.REFUSING_HOST);
      return new Outcome(scaledOut, moved, site.faults());
    }
  }
}
