package io.inetrc.pools.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.DnsServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.xbill.DNS.Rcode;

/**
 * An application with busy pools, together with their servers and the name server of its namespace.
 * Its arguments name the drivers. It answers each line of input with one line.
 */
public final class App {
  static final String STEADY_NAME = "steady.pools.test";

  private static final String BYSTANDER_NAME = "bystander.pools.test";
  private static final int TTL = 1;
  private static final int SAMPLE = 32;
  private static final int STEP_MILLIS = 50;

  private final DnsServer dns = DnsServer.start("127.0.0.1", 53).recording(false).negativeTtl(TTL);
  private final Ledger ledger = new Ledger();
  private final Servers servers = new Servers(ledger);
  private final Map<Driver, Callers> callers = new EnumMap<>(Driver.class);
  private final List<Driver> drivers;

  private App(List<Driver> drivers) throws Exception {
    this.drivers = drivers;
    dns.set(STEADY_NAME, TTL, "127.0.0.1");
    for (Driver driver : drivers) {
      servers.start(driver);
    }
  }

  @SuppressWarnings("CatchAndPrintStackTrace") // The clients' threads must not keep it alive.
  public static void main(String[] arguments) {
    try {
      App app = new App(Arrays.stream(arguments).map(Driver::valueOf).toList());
      BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        List<String> words = List.of(line.split(" ", -1));
        System.out.println(
            app.answer(words.get(0), words.stream().skip(1).map(Integer::valueOf).toList()));
      }
    } catch (Exception | Error e) {
      e.printStackTrace();
    }
    Runtime.getRuntime().halt(0);
  }

  private String answer(String command, List<Integer> numbers) throws Exception {
    switch (command) {
      case "publish" -> drivers.forEach(driver -> publish(driver, numbers));
      case "deny" -> drivers.forEach(driver -> dns.remove(driver.hostName()));
      case "fail" -> dns.on(query -> true, Behaviour.rcode(Rcode.SERVFAIL));
      case "mend" -> dns.reset();
      case "start" -> {
        for (Driver driver : drivers) {
          callers.put(driver, new Callers(driver, numbers.get(0), ledger));
        }
      }
      case "pause" -> pause(numbers.get(0));
      case "sample" -> {
        return sample();
      }
      case "sockets" -> {
        return table(new OpenSockets()::byHost);
      }
      case "faults" -> {
        return String.join("\t", ledger.faults());
      }
      case "lookup" -> {
        return "" + InetAddress.getAllByName(drivers.get(0).hostName()).length;
      }
      case "bystander" -> {
        String[] addresses = numbers.stream().map(drivers.get(0)::address).toArray(String[]::new);
        dns.set(BYSTANDER_NAME, TTL, addresses);
        return "" + InetAddress.getAllByName(BYSTANDER_NAME)[0].getAddress()[3];
      }
      case "redeploy" -> Redeployment.awaitUnloading(drivers.get(0));
      default -> throw new IOException("no such command: " + command);
    }
    return "done";
  }

  private void publish(Driver driver, List<Integer> hosts) {
    dns.set(driver.hostName(), TTL, hosts.stream().map(driver::address).toArray(String[]::new));
  }

  private String sample() {
    long from = System.nanoTime();
    callers.forEach(
        (driver, busy) ->
            Await.until(driver + " has been busy", () -> busy.hostsSince(from).size() >= SAMPLE));
    return table(driver -> callers.get(driver).servedSince(from));
  }

  /** Such as {@code HIKARI 1=4 2=4}, with tabs between the drivers. */
  private String table(Function<Driver, Map<Integer, Integer>> counts) {
    return drivers.stream()
        .map(
            driver ->
                driver
                    + counts.apply(driver).entrySet().stream()
                        .map(it -> " " + it)
                        .collect(joining()))
        .collect(joining("\t"));
  }

  /** In short steps, so that time in which this JVM did not get to run does not count. */
  static void pause(int millis) {
    try {
      for (int i = 0; i < millis / STEP_MILLIS; i++) {
        Thread.sleep(STEP_MILLIS);
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
