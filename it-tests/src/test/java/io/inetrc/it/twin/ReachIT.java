package io.inetrc.it.twin;

import static io.inetrc.it.twin.Twins.onBoth;
import static io.inetrc.it.twin.Twins.underTheAgent;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Query;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.xbill.DNS.Type;

/** Networks on which only some addresses, one family or one transport can be reached. */
@Execution(ExecutionMode.CONCURRENT)
class ReachIT {
  private static final String NAME = "db.test";

  @Test
  void anAddressWithNoRouteGoesLast() {
    onBoth(
        machine -> {
          machine.route("198.51.100.0/24");
          machine.onlyServer().set(NAME, 60, "192.0.2.1", "198.51.100.9", "198.51.100.3");

          assertThat(machine.start().ask(NAME)).isEqualTo("198.51.100.9 198.51.100.3 192.0.2.1");
        });
  }

  @Test
  void itStaysLastUnderAShuffle() {
    underTheAgent(
        machine -> {
          machine.route("198.51.100.0/24");
          machine.onlyServer().set(NAME, 60, "192.0.2.1", "198.51.100.9", "198.51.100.3");

          assertThat(machine.start("order=shuffle").repeat(NAME, 100, 0))
              .extracting(Answer::text)
              .containsOnly(
                  "198.51.100.9 198.51.100.3 192.0.2.1", "198.51.100.3 198.51.100.9 192.0.2.1");
        });
  }

  @Test
  void theOnlyReachableFamilyIsWaitedFor() {
    onBoth(
        machine -> {
          machine.route("::/0");
          machine
              .onlyServer()
              .set(NAME, 60, "192.0.2.1", "64:ff9b::c000:201")
              .on(Query.ofType(Type.AAAA), Replies.after(400));
          App app =
              machine.start("", jvm -> jvm.property("java.net.preferIPv6Addresses", "system"));

          assertThat(app.ask(NAME)).isEqualTo("64:ff9b:0:0:0:0:c000:201 192.0.2.1");
        });
  }

  /** glibc would wait for ever. */
  @Test
  void aTruncatedReplyIsUsedWhileTcpIsSilent() {
    List<String> hundred = IntStream.range(0, 100).mapToObj(i -> "192.0.2." + i).toList();
    underTheAgent(
        machine -> {
          machine
              .onlyServer("options timeout:1")
              .set(NAME, 60, hundred.toArray(String[]::new))
              .on(Query::tcp, Behaviour.drop())
              .on(query -> !query.tcp(), Replies.asManyAsFit());

          List<String> addresses = machine.start().answer(NAME).addresses();

          assertThat(addresses).isEqualTo(hundred.subList(0, Replies.ADDRESSES_THAT_FIT));
        });
  }
}
