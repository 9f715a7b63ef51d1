package io.inetrc.agent.internal.cli;

import io.inetrc.agent.internal.monitor.Report;
import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.settings.Hosts;
import io.inetrc.internal.settings.Method;
import io.inetrc.internal.settings.Order;
import io.inetrc.internal.settings.Server;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Words the steps of one lookup as the resolver takes them. */
final class Explanation implements Trace {
  /** The kinds of step are promised for good; the text is for people. */
  record Step(String step, String text) {}

  // A family that answers late is heard on another thread.
  private final List<Step> steps = new CopyOnWriteArrayList<>();

  List<Step> steps() {
    return List.copyOf(steps);
  }

  @Override
  public void cached(long remainingNanos) {
    long seconds = Report.seconds(remainingNanos);
    add("cache", seconds > 0 ? seconds + " s left" : "stale for " + -seconds + " s");
  }

  @Override
  public void exception(String rule) {
    add("rule", rule);
  }

  @Override
  public void method(Method method) {
    add("method", Report.word(method));
  }

  @Override
  public void hostsEntry(Hosts.Match match) {
    add("hosts", match.canonicalName() + " is " + joined(match.addresses()) + at(match.origin()));
  }

  @Override
  public void servers(List<Server> servers, @Nullable String pattern) {
    String chosen = pattern == null ? "" : at("nameserver_for " + pattern);
    add("servers", (servers.isEmpty() ? "none" : joined(servers)) + chosen);
  }

  @Override
  public void candidate(String name) {
    add("candidate", name);
  }

  @Override
  public void exchange(
      String name, String type, Server server, boolean tcp, String result, long nanos) {
    String transport = tcp ? " over TCP: " : " over UDP: ";
    add("query", type + " " + name + " to " + server + transport + result + took(nanos));
  }

  @Override
  public void alias(String name, String target, long ttl) {
    Step alias = new Step("cname", name + " is " + target + ", TTL " + ttl + " s");
    // The reply for each family holds the same chain.
    if (!steps.contains(alias)) {
      steps.add(alias);
    }
  }

  @Override
  public void system(String result, long nanos) {
    add("system", result + took(nanos));
  }

  @Override
  public void lifetime(long ttl, long seconds) {
    add("ttl", (ttl < 0 ? "none given" : ttl + " s given") + ", kept for " + seconds + " s");
  }

  @Override
  public void order(Order order, @Nullable String pattern) {
    add("order", Report.word(order) + (pattern == null ? "" : at("for " + pattern)));
  }

  private void add(String step, String text) {
    steps.add(new Step(step, text));
  }

  private static String at(String origin) {
    return " (" + origin + ")";
  }

  private static String took(long nanos) {
    return ", " + Report.millis(nanos) + " ms";
  }

  private static String joined(List<?> items) {
    return items.stream().map(Object::toString).collect(Collectors.joining(" "));
  }
}
