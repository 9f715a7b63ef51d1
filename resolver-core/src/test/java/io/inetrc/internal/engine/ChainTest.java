package io.inetrc.internal.engine;

import static io.inetrc.internal.engine.SimulatedNetwork.LOST;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.SystemDefaults;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChainTest extends Simulation {
  @ParameterizedTest
  @CsvSource({
    "'file, dns, native', 10.0.0.1",
    "'dns, file', 10.0.0.2",
    "'native, dns', 10.0.0.3",
  })
  void theFirstMethodThatKnowsTheNameWins(String methods, String expected) {
    dns.set("a.test", 20, "10.0.0.2");
    system.known.put("a.test", List.of("10.0.0.3"));
    start("{host, {10,0,0,1}, [\"a.test\"]}. {lookup, [" + methods + "]}.");
    assertThat(lookUp("a.test")).isEqualTo(expected);
  }

  @Test
  void movesOnAfterADenialAndAfterAnOutage() throws Exception {
    system.known.put("a.test", List.of("10.0.0.3"));
    system.known.put("B.test", List.of("10.0.0.4"));
    start("{lookup, [dns, native]}.");
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.3");
    network.on(ANY, LOST);
    assertThat(lookUp("B.test")).isEqualTo("10.0.0.4");
    assertThat(engine.reverse(address("10.0.0.3")).canonicalName()).isEqualTo("a.test");
    assertThat(lookUp("c.test")).isEqualTo("TIMEOUT");
  }

  @Test
  void localhostNeverLeavesTheProcess() {
    start("{lookup, [dns, native]}.");
    assertThat(lookUp("localhost")).isEqualTo("127.0.0.1");
    assertThat(lookUp("LocalHost.")).isEqualTo("127.0.0.1");
    assertThat(queries()).isEmpty();
    assertThat(system.asked).isEmpty();
  }

  @Test
  void theMachinesOwnNameGetsTheSystemsAnswerInItsOrder() {
    dns.set("box", 20, "10.0.0.9");
    system.known.put("box", List.of("10.0.0.2", "10.0.0.1", "10.0.0.3"));
    start("{order, rotate}.");
    assertThat(List.of(lookUp("box"), lookUp("box"))).containsOnly("10.0.0.2 10.0.0.1 10.0.0.3");
    assertThat(queries()).isEmpty();
  }

  @Test
  void theUsersEntryForTheMachinesOwnNameWins() {
    system.known.put("box", List.of("10.0.0.2"));
    start("{host, {10,0,0,7}, [\"box\"]}.");
    assertThat(lookUp("box")).isEqualTo("10.0.0.7");
  }

  @Test
  void aLocalNameThatDnsLacksGoesToTheSystemIfItMayKnow(@TempDir Path etc) throws Exception {
    Files.writeString(etc.resolve("nsswitch.conf"), "hosts: files mdns4_minimal dns");
    dns.set("svc.cluster.local", 20, "10.0.0.1");
    system.known.put("printer.local", List.of("10.0.0.2"));
    start(Inetrc.fromText(dns.inetrc()), SystemDefaults.ofEtc(etc.toString()));
    assertThat(lookUp("none.cluster.local")).isEqualTo("NO_SUCH_NAME");
    assertThat(lookUp("svc.cluster.local")).isEqualTo("10.0.0.1");
    assertThat(lookUp("printer.local")).isEqualTo("10.0.0.2");
    assertThat(system.asked).containsExactly("printer.local");
  }

  @Test
  void anOddlySpelledNameGoesToTheSystemAlone() {
    system.known.put("bücher.test", List.of("10.0.0.1"));
    start("");
    system.known.put("0x7f.1", List.of("127.0.0.1"));
    assertThat(lookUp("bücher.test")).isEqualTo("10.0.0.1");
    assertThat(lookUp("0x7f.1")).isEqualTo("127.0.0.1");
    assertThat(lookUp("\u212a.test")).isEqualTo("NO_SUCH_NAME");
    assertThat(queries()).isEmpty();
  }

  @Test
  void anOverrideToLoopbackDoesNotRenameTheMachine(@TempDir Path folder) throws Exception {
    Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost\n10.0.0.1 old\n");
    start(
        "{host, {127,0,0,1}, [\"api.test\"]}. {host, {10,0,0,1}, [\"new\"]}. {hosts_file, \"%s\"}."
            .formatted(hosts));
    assertThat(engine.reverse(address("127.0.0.1")).canonicalName()).isEqualTo("localhost");
    assertThat(engine.reverse(address("10.0.0.1")).canonicalName()).isEqualTo("new");
  }

  @Test
  void anEditedHostsFileReachesCachedNamesWithinFiveSeconds(@TempDir Path folder) throws Exception {
    Path hosts = Files.writeString(folder.resolve("hosts"), "10.0.0.9 other\n");
    dns.set("a.test", 20, "10.0.0.1");
    start("{log, off}. {hosts_file, \"" + hosts + "\"}.");
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    Files.writeString(hosts, "10.0.0.3 A.test\n10.0.0.2 b.test a.test\n");
    passSeconds(4.5);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.3 10.0.0.2");
  }
}
