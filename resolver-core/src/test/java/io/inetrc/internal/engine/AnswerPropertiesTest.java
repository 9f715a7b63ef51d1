package io.inetrc.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.internal.support.Clock;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.AfterProperty;

class AnswerPropertiesTest extends Simulation {
  @AfterProperty
  void stop() {
    everySessionWasClosed();
  }

  @Property(tries = 100, seed = "1")
  void anAnswerIsTheServersListLessLaterDuplicates(
      @ForAll @Size(min = 1, max = 200) List<@IntRange(min = 1, max = 120) Integer> hosts) {
    List<String> given = hosts.stream().map(host -> "10.0.0." + host).toList();
    dns.set("a.test", 20, given.toArray(String[]::new));
    start("");
    String expected = String.join(" ", given.stream().distinct().toList());
    assertThat(List.of(lookUp("a.test"), lookUp("a.test"))).containsOnly(expected);
  }

  @Property(tries = 100, seed = "2")
  void anAnswerExpiresOnTimeWhereverTheClockWraps(
      @ForAll boolean atOverflow,
      @ForAll @LongRange(max = 40_000) long millisToWrap,
      @ForAll @IntRange(min = 1, max = 30) int ttl,
      @ForAll @LongRange(max = 40_000) long waitMillis)
      throws Exception {
    network.close();
    time = new SimulatedTime((atOverflow ? Long.MAX_VALUE : 0) - millisToWrap * Clock.MILLISECOND);
    network = new SimulatedNetwork(time);
    dns.set("a.test", ttl, "10.0.0.1");
    start("{prefetch, false}. {serve_stale, 0}.");
    engine.addresses("a.test");
    dns.set("a.test", ttl, "10.0.0.2");
    time.pass(waitMillis * Clock.MILLISECOND);
    assertThat(engine.addresses("a.test"))
        .containsExactly(address(waitMillis < ttl * 1000L ? "10.0.0.1" : "10.0.0.2"));
  }
}
