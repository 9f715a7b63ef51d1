package io.inetrc.internal.engine;

import static io.inetrc.internal.engine.SimulatedNetwork.LOST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.inetrc.LookupException;
import io.inetrc.LookupException.Reason;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.SystemDefaults;
import io.inetrc.internal.settings.SystemDefaults.Os;
import io.inetrc.internal.support.Clock;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Datagram;
import io.inetrc.testkit.Query;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xbill.DNS.Name;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Section;

/**
 * Under the default lookup: who is asked, we or the system, and that it is never both for nothing.
 */
class RoutesTest extends Simulation {
  private static final String FEDORA = "files myhostname resolve [!UNAVAIL=return] dns";
  private static final String UBUNTU = "files mdns4_minimal [NOTFOUND=return] dns";

  @TempDir Path root;

  @BeforeEach
  void etc() {
    write("etc/resolv.conf", "nameserver 10.0.0.53\n");
    write("etc/nsswitch.conf", "hosts: files dns\n");
    write("etc/hosts", "127.0.0.1 localhost\n");
    network.standIn = dns;
  }

  private void write(String file, String text) {
    try {
      Files.createDirectories(root.resolve(file).getParent());
      Files.writeString(root.resolve(file), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private SystemDefaults defaults(Os os) {
    String etc = root.resolve("etc").toString();
    return new SystemDefaults(os, etc, null, null, false, "", null, null, null, null, false);
  }

  private void startOn(Os os, String terms) {
    start(Inetrc.fromText(terms), defaults(os));
  }

  private String whoWasAsked() {
    return ((queries().isEmpty() ? "" : "dns ") + (system.asked.isEmpty() ? "" : "system")).strip();
  }

  @ParameterizedTest
  @CsvSource({
    "files dns, , db.ns.svc.cluster.local, dns",
    "files dns, , printer.local, dns",
    "files dns, , box, system",
    "files dns myhostname, , a.test, dns",
    "files dns myhostname, , _gateway, system",
    "files dns [NOTFOUND=return] myhostname, , a.test, dns",
    "files dns ldap, , a.test, system",
    "files dns mdns4, , a.test, dns",
    "files dns mdns4, etc/mdns.allow, a.test, system",
    "dns [!UNAVAIL=return] files, , a.test, system",
    "files myhostname [NOTFOUND=return] dns, , a.test, system",
    "files mymachines dns, , web, dns",
    "files mymachines dns, run/systemd/machines/web, web, system",
    UBUNTU + ", , printer.local., system",
    UBUNTU + ", , db.ns.svc.cluster.local, dns",
    FEDORA + ", , App.localhost, system",
    FEDORA + ", , a.test, dns",
    FEDORA + ", run/systemd/resolve/io.systemd.Resolve, a.test, system"
  })
  void aMissingNameIsAskedOfOneSide(String sources, String file, String name, String asked) {
    write("etc/nsswitch.conf", "hosts: " + sources);
    if (file != null) {
      write(file, "");
    }
    startOn(Os.UNIX, "");
    assertThat(lookUp(name)).isEqualTo("NO_SUCH_NAME");
    assertThat(whoWasAsked()).isEqualTo(asked);
  }

  @ParameterizedTest
  @CsvSource({"a.test, dns", "laptop, system", "a.b.local, system", "app.localhost, system"})
  void dnsStandsInForResolvedWhereResolvConfNamesOnlyItsStub(String name, String asked) {
    write("etc/nsswitch.conf", "hosts: " + FEDORA);
    write("etc/resolv.conf", "nameserver 127.0.0.53\noptions edns0 trust-ad\n");
    write("run/systemd/resolve/io.systemd.Resolve", "");
    startOn(Os.UNIX, "");
    lookUp(name);
    assertThat(whoWasAsked()).isEqualTo(asked);
  }

  @Test
  void inResolvedsPlaceADottedNameHasNoSearchList() {
    write("etc/nsswitch.conf", "hosts: " + FEDORA);
    write("etc/resolv.conf", "nameserver 127.0.0.53\nsearch corp.test\noptions ndots:5\n");
    write("run/systemd/resolve/io.systemd.Resolve", "");
    dns.set("db.eu.corp.test", 20, "10.9.9.9");
    startOn(Os.UNIX, "");
    assertThat(lookUp("db.eu")).isEqualTo("NO_SUCH_NAME");
  }

  @ParameterizedTest
  @CsvSource({
    "files dns, 10.0.0.1, dns",
    "files myhostname dns, 10.0.0.1, system",
    UBUNTU + ", 10.0.0.1, dns",
    UBUNTU + ", 169.254.0.1, system"
  })
  void anAddressIsAskedOfOneSide(String sources, String literal, String asked) {
    write("etc/nsswitch.conf", "hosts: " + sources);
    startOn(Os.UNIX, "");
    assertThat(catchThrowable(() -> engine.reverse(address(literal))))
        .isInstanceOf(LookupException.class);
    assertThat(whoWasAsked()).isEqualTo(asked);
  }

  @ParameterizedTest
  @CsvSource({
    "single-request-reopen inet6 # a remark, '', dns",
    "no-reload, '', system",
    "no-reload, '{search, [\"x\"]}.', dns system",
    "no-reload, '{lookup, [file, dns]}.', dns"
  })
  void anOptionThatWeDoNotKnowGoesToTheSystem(String options, String terms, String asked) {
    write("etc/resolv.conf", "nameserver 10.0.0.53\noptions " + options);
    startOn(Os.UNIX, terms);
    lookUp("a.test");
    assertThat(whoWasAsked()).isEqualTo(asked);
  }

  @Test
  void singleRequestAsksForOneFamilyAfterTheOther() {
    write("etc/resolv.conf", "nameserver 10.0.0.53\noptions single-request");
    dns.set("a.test", 20, "10.0.0.1", "fd00::1");
    startOn(Os.UNIX, "");
    network.on(ANY, 140);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1 fd00::1");
    assertThat(tookMillis).isEqualTo(280);
    network.on(ANY, LOST);
    assertThat(lookUp("b.test.")).isEqualTo("TIMEOUT");
    assertThat(tookMillis).isEqualTo(10_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"files dns", "files dns myhostname", UBUNTU})
  void anOutageIsFinal(String sources) {
    write("etc/nsswitch.conf", "hosts: " + sources);
    startOn(Os.UNIX, "");
    network.on(ANY, LOST);
    assertThat(lookUp("db.ns.svc.cluster.local")).isEqualTo("TIMEOUT");
    assertThat(whoWasAsked()).isEqualTo("dns");
  }

  @Test
  void theSystemAnswersWhereWeCannotAskTheFirstServer() {
    write("etc/resolv.conf", "nameserver ::1\nnameserver 10.0.0.53\n");
    system.known.put("a.test", List.of("10.0.0.1"));
    network.unaskable = server -> server.address().toString().equals("::1");
    startOn(Os.UNIX, "");
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    assertThat(whoWasAsked()).isEqualTo("system");
  }

  @Test
  void aFirstServerThatWasSlowIsHeardAgainThoughWeCannotAskTheSecond() {
    write("etc/resolv.conf", "nameserver 10.0.0.53\nnameserver ::1\n");
    network.unaskable = server -> server.address().toString().equals("::1");
    dns.set("b.test", 20, "10.0.0.1");
    startOn(Os.UNIX, "");
    network.on(ANY, 700);
    lookUp("a.test");
    network.heal();
    assertThat(lookUp("b.test")).isEqualTo("10.0.0.1");
    assertThat(system.asked).containsExactly("a.test");
  }

  @Test
  void aSearchListOfOurOwnDoesNotDoubleReverseLookups() {
    write("etc/nsswitch.conf", "hosts: files dns myhostname");
    startOn(Os.UNIX, "{search, [\"x\"]}.");
    assertThat(catchThrowable(() -> engine.reverse(address("10.0.0.1")))).isNotNull();
    assertThat(whoWasAsked()).isEqualTo("system");
  }

  @Test
  void theSystemIsNoStandInForServersThatTheInetrcNames() {
    system.known.put("a.test", List.of("10.0.0.1"));
    network.unaskable = server -> true;
    startOn(Os.UNIX, dns.nameserverTerm());
    assertThat(lookUp("a.test")).isEqualTo("SERVER_FAILURE");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theSystemAnswersWhereWeCannotMakeSenseOfTheReplies(boolean garbled) {
    system.known.put("a.test", List.of("10.0.0.1"));
    dns.set("a.test", 20, "10.0.0.1");
    dns.on(
        Query.any(),
        garbled
            ? Behaviour.garble()
            : Behaviour.edit(
                reply -> {
                  List<org.xbill.DNS.Record> records =
                      List.copyOf(reply.getSection(Section.ANSWER));
                  reply.removeAllRecords(Section.ANSWER);
                  Name other = Name.fromConstantString("rewritten.test.");
                  records.forEach(each -> reply.addRecord(each.withName(other), Section.ANSWER));
                }));
    startOn(Os.UNIX, "");
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    assertThat(tookMillis).isLessThan(10);
  }

  @Test
  void theSystemsDenialOfWhatWeCouldNotReadEndsNoAnswer() {
    dns.set("a.test", 1, "10.0.0.1");
    startOn(Os.UNIX, "");
    lookUp("a.test");
    dns.on(Query.any(), Behaviour.garble());
    assertThat(lookUp("b.test")).isEqualTo("NO_SUCH_NAME");
    assertThat(keepLookingUp("a.test", 60)).containsExactly("10.0.0.1");
  }

  @Test
  void aRouterThatPutsTheOptRecordAmongTheAnswersIsAskedWithoutEdns() {
    system.families = Families.IPV4_ONLY;
    dns.set("a.test", 20, "10.0.0.1").set("b.test", 20, "10.0.0.2");
    dns.on(
        Query::edns,
        Behaviour.datagrams(
            (query, reply) -> {
              reply.removeAllRecords(Section.ANSWER);
              reply.addRecord(reply.getOPT(), Section.ANSWER);
              reply.removeAllRecords(Section.ADDITIONAL);
              return List.of(Datagram.of(reply.toWire()));
            }));
    startOn(Os.UNIX, "");
    assertThat(List.of(lookUp("a.test"), lookUp("b.test"))).containsExactly("10.0.0.1", "10.0.0.2");
    assertThat(queries()).containsExactly("a.test A", "a.test A plain", "b.test A plain");
  }

  @Test
  void onMuslADenialIsNotFinalButAnOutageIs() {
    system.known.put("a.test", List.of("10.0.0.1"));
    startOn(Os.OTHER_UNIX, "");
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    dns.on(Query.any(), Behaviour.rcode(Rcode.SERVFAIL));
    lookUp("b.test");
    network.unaskable = server -> true;
    lookUp("c.test");
    assertThat(system.asked).containsExactly("a.test", "c.test");
  }

  @Test
  void aLookupThatIsAboutToFailLooksAtTheHostsFile() {
    startOn(Os.UNIX, "");
    lookUp("localhost");
    write("etc/hosts", "127.0.0.1 localhost\n10.0.0.7 new.test\n");
    assertThat(lookUp("new.test")).isEqualTo("10.0.0.7");
  }

  @Test
  void aLookupThatIsKeptWaitingLooksAtResolvConf() {
    dns.set("a.test", 20, "10.0.0.1");
    startOn(Os.UNIX, "");
    network.on(ANY, LOST);
    time.at(
        time.nanos() + 50 * Clock.MILLISECOND,
        () -> {
          write("etc/resolv.conf", "nameserver 10.0.0.153\n");
          network.heal();
        });
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    assertThat(tookMillis).isEqualTo(101);
  }

  @ParameterizedTest
  @CsvSource({
    "Name or service not known, Name or service not known, 0",
    "Name or service not known, No address associated with hostname, 0",
    "Name or service not known, Temporary failure in name resolution, 3600",
    "Name or service not known, System error, 30",
    "Nom inconnu, Nom inconnu, 0",
    "Nom inconnu, Autre chose, 30",
    "'nodename nor servname provided, or not known', 'nodename nor servname provided, or not known', 30"
  })
  void theSystemsWordsDecideHowLongItsAnswerIsBridged(String denial, String words, int seconds) {
    system.denial = denial;
    system.complaint = words;
    system.known.put("a.test", List.of("10.0.0.1"));
    startOn(Os.MACOS, "");
    lookUp("a.test");
    system.known.clear();
    passSeconds(29.5 + seconds);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    passSeconds(2.6);
    assertThat(lookUp("a.test")).doesNotContain("10.0.0.1");
    assertThat(engine.systemWords(Reason.NO_SUCH_NAME)).isEqualTo(denial);
  }

  @Test
  void theApplicationsProviderAnswersForLocalhostAndKeepsItsException() {
    system.known.put("localhost", List.of("10.0.0.1"));
    start(Inetrc.empty(), defaults(Os.UNIX).withReplacedResolver());
    assertThat(lookUp("localhost")).isEqualTo("10.0.0.1");
    assertThat(lookUp("localhost.")).isEqualTo("127.0.0.1");
    system.complaint = "not in my registry";
    assertThat(catchThrowable(() -> engine.addresses("a.test")).getCause())
        .hasMessage("a.test: not in my registry");
    assertThat(system.asked).containsExactly("localhost", "localhost.", "a.test");
  }
}
