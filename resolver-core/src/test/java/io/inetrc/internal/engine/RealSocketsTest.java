package io.inetrc.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.inetrc.LookupException;
import io.inetrc.internal.observe.LookupEvents;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.SystemDefaults;
import io.inetrc.internal.support.Clock;
import io.inetrc.testkit.Await;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Datagram;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Gate;
import io.inetrc.testkit.Query;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** What only real sockets and threads can show. */
class RealSocketsTest {
  private final DnsServer dns = DnsServer.start().set("a.test", 0, "10.0.0.1");
  private Engine engine;

  private void start(String terms) {
    FakePlatform system = new FakePlatform();
    system.families = Families.IPV4_ONLY;
    engine =
        new Engine(
            Inetrc.fromText(dns.inetrc() + "{timeout, 30000}. {max_ttl, 0}. " + terms),
            SystemDefaults.ofEtc("/nonexistent"),
            system,
            Clock.SYSTEM,
            LookupEvents.NONE);
  }

  @AfterEach
  void stop() {
    engine.close();
    dns.close();
  }

  private String lookUp(String name) throws LookupException {
    return Outcomes.describe(engine.addresses(name));
  }

  @Test
  void aLongAnswerComesWholeOverTcp() throws Exception {
    String[] many =
        IntStream.range(0, 3000)
            .mapToObj(i -> "10.0." + (200 - i / 250) + "." + i % 250)
            .toArray(String[]::new);
    dns.set("a.test", 0, many);
    start("");
    assertThat(lookUp("a.test")).isEqualTo(String.join(" ", many));
  }

  @Test
  void aTruncatedTcpReplyIsUsed() throws Exception {
    dns.on(Query.any(), Behaviour.edit(reply -> reply.getHeader().setFlag(Flags.TC)));
    start("");
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    assertThat(dns.queries()).filteredOn(Query::tcp).hasSize(1);
  }

  @Test
  void aDatagramPastTheBufferGoesToTcp() throws Exception {
    dns.set(
        "a.test",
        0,
        IntStream.range(0, 500)
            .mapToObj(i -> "10.0." + i / 250 + "." + i % 250)
            .toArray(String[]::new));
    dns.on(
        Query.any(), Behaviour.datagrams((query, reply) -> List.of(Datagram.of(reply.toWire()))));
    start("");
    assertThat(engine.addresses("a.test")).hasSize(500);
  }

  @Test
  void usevcAsksOverTcpAloneAndOutlivesADroppedConnection() throws Exception {
    dns.once(Query.any(), Behaviour.disconnect());
    start("{usevc, true}.");
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    assertThat(dns.queries()).hasSize(2).allMatch(Query::tcp);
  }

  @Test
  void theEdnsTermsReachTheWire() throws Exception {
    start("{udp_payload_size, 1400}. {dnssec_ok, true}.");
    lookUp("a.test");
    org.xbill.DNS.OPTRecord options = dns.queries().get(0).message().getOPT();
    assertThat(options.getPayloadSize()).isEqualTo(1400);
    assertThat(options.getFlags()).isEqualTo(org.xbill.DNS.ExtendedFlags.DO);
  }

  @Test
  void aClosedPortIsNamed() {
    dns.stop();
    start("");
    assertThatThrownBy(() -> lookUp("a.test")).hasMessageContaining(dns.port() + ": port closed");
  }

  @Test
  void everyQueryHasAPortAndAnIdOfItsOwn() throws Exception {
    start("");
    for (int i = 0; i < 100; i++) {
      lookUp("a.test");
    }
    assertThat(dns.queries().stream().map(Query::sourcePort).distinct()).hasSizeGreaterThan(90);
    List<Integer> ids = dns.queries().stream().map(Query::id).toList();
    assertThat(IntStream.range(1, 100).map(i -> ids.get(i) - ids.get(i - 1)).distinct().count())
        .isGreaterThan(90);
  }

  @Test
  void wrongRepliesAreIgnoredAndTheWaitGoesOn() throws Exception {
    dns.on(Query.any(), Behaviour.drop());
    dns.once(
        Query.any(),
        Behaviour.datagrams(
            (query, reply) ->
                List.of(
                    Datagram.of(forged("a.test.", Type.A, query.id())).fromAnotherPort(),
                    Datagram.of(forged("a.test.", Type.A, query.id() ^ 1)),
                    Datagram.of(forged("b.test.", Type.A, query.id())),
                    Datagram.of(forged("a.test.", Type.AAAA, query.id())),
                    Datagram.of(query.message().toWire()),
                    Datagram.of(new byte[0]),
                    Datagram.of(Arrays.copyOf(reply.toWire(), 20)),
                    Datagram.of(reply.toWire()))));
    start("");
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
  }

  private static byte[] forged(String asked, int type, int id) {
    Message reply = new Message(id);
    reply.getHeader().setFlag(Flags.QR);
    reply.addRecord(
        org.xbill.DNS.Record.newRecord(Name.fromConstantString(asked), type, DClass.IN),
        Section.QUESTION);
    reply.addRecord(
        org.xbill.DNS.Record.newRecord(
            Name.fromConstantString("a.test."), Type.A, DClass.IN, 60, new byte[] {6, 6, 6, 6}),
        Section.ANSWER);
    return reply.toWire();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBurstSharesSocketsAndEachCallerGetsItsOwnAnswer(boolean interrupted) throws Exception {
    Gate gate = new Gate();
    dns.on(Query.any(), Behaviour.hold(gate));
    start("{retry, 20}. {timeout, 2000}.");
    List<Future<String>> results = new ArrayList<>();
    ExecutorService callers = Executors.newCachedThreadPool();
    for (int i = 0; i < 200; i++) {
      String name = "n" + i + ".test";
      dns.set(name, 0, "10.0.1." + i);
      results.add(
          callers.submit(
              () -> {
                if (interrupted) {
                  Thread.currentThread().interrupt();
                }
                return lookUp(name) + " " + Thread.interrupted();
              }));
    }
    callers.shutdown();
    Await.until(
        "all have asked", () -> dns.queries().stream().map(Query::name).distinct().count() == 200);
    gate.open();
    for (int i = 0; i < 200; i++) {
      assertThat(results.get(i).get()).isEqualTo("10.0.1." + i + " " + interrupted);
    }
    assertThat(dns.queries().stream().map(Query::sourcePort).distinct()).hasSize(32);
  }

  @Test
  void callersOfOneNameShareOneLookupAndHoldUpNoOther() throws Exception {
    Gate gate = new Gate();
    dns.set("slow.test", 0, "10.0.0.2").on(Query.named("slow.test"), Behaviour.hold(gate));
    // TCP is never repeated, so the queries can be counted however slow the machine is.
    start("{usevc, true}.");
    List<CompletableFuture<InetAddress[]>> callers = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      callers.add(engine.addressesAsync("slow.test", null));
    }
    gate.awaitHeld(1);
    assertThat(engine.addressesAsync("a.test", null).get()).hasSize(1);
    gate.open();
    assertThat(callers.stream().map(CompletableFuture::join).distinct()).hasSize(1000);
    assertThat(dns.count("slow.test", Type.A)).isEqualTo(1);
  }
}
