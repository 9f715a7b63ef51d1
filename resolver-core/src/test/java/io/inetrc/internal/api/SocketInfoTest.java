package io.inetrc.internal.api;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.inetrc.AddressInfo;
import io.inetrc.Addresses;
import io.inetrc.LookupException;
import io.inetrc.LookupException.Reason;
import io.inetrc.NameInfo;
import io.inetrc.NameInfo.Flag;
import io.inetrc.Resolver;
import io.inetrc.internal.system.ServiceTable;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Query;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xbill.DNS.Rcode;

/** The values are those of Erlang/OTP 25's net module on glibc, unless a test says otherwise. */
class SocketInfoTest {
  private static final ServiceTable SERVICES =
      ServiceTable.parse(
          """
          ssh 22/tcp
          domain 53/tcp
          domain 53/udp
          http 80/tcp www
          ntp 123/udp
          shell 514/tcp cmd syslog
          syslog 514/udp
          amqp 5672/tcp
          amqp 5672/sctp
          """);

  private final DnsServer server =
      DnsServer.start()
          .set("web.test", 60, "10.0.0.1")
          .ptr("10.0.0.1", "web.test")
          .ptr("10.0.0.2", "xn--bcher-kva.test")
          .on(Query.named("8.0.0.10.in-addr.arpa"), Behaviour.rcode(Rcode.SERVFAIL));
  private final Resolver resolver = Resolver.fromText(server.inetrc());
  private final AddressInfos addressInfos = new AddressInfos(resolver, SERVICES);
  private final NameInfos nameInfos = new NameInfos(resolver, SERVICES, () -> "test");

  @AfterEach
  void stop() {
    resolver.close();
    server.close();
  }

  @ParameterizedTest
  @CsvSource({
    "web.test,ssh,STREAM TCP 10.0.0.1 22",
    "web.test,www,STREAM TCP 10.0.0.1 80",
    "web.test,domain,STREAM TCP 10.0.0.1 53; DGRAM UDP 10.0.0.1 53",
    "::1,amqp,STREAM TCP ::1 5672; STREAM SCTP ::1 5672; SEQPACKET SCTP ::1 5672",
    "web.test,8080,STREAM TCP 10.0.0.1 8080; DGRAM UDP 10.0.0.1 8080; RAW IP 10.0.0.1 8080",
    "web.test,,STREAM TCP 10.0.0.1 0; DGRAM UDP 10.0.0.1 0; RAW IP 10.0.0.1 0",
    "127.1,ntp,DGRAM UDP 127.0.0.1 123",
    // glibc puts ::1 first.
    ",ssh,STREAM TCP 127.0.0.1 22; STREAM TCP ::1 22"
  })
  void addressInfo(String host, String service, String expected) throws LookupException {
    List<AddressInfo> infos = addressInfos.find(host, service);

    assertThat(infos.stream().map(SocketInfoTest::describe).collect(joining("; ")))
        .isEqualTo(expected);
  }

  /** glibc reads the last two as port 0. */
  @ParameterizedTest
  @ValueSource(strings = {"nope", "SSH", "-1", "65536", ""})
  void anUnknownServiceFailsBeforeAnyQuery(String service) {
    assertThatExceptionOfType(LookupException.class)
        .isThrownBy(() -> addressInfos.find("web.test", service))
        .returns(Reason.NO_SUCH_SERVICE, LookupException::reason);
    assertThat(server.queries()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "10.0.0.1,514,,web.test,shell",
    "10.0.0.1,514,DGRAM NAMEREQD,web.test,syslog",
    "10.0.0.1,64000,NOFQDN,web,64000",
    "10.0.0.1,22,NUMERICHOST NUMERICSERV,10.0.0.1,22",
    "10.0.0.2,22,,xn--bcher-kva.test,ssh",
    "10.0.0.2,22,IDN,bücher.test,ssh",
    "10.0.0.9,22,NOFQDN,10.0.0.9,ssh",
    "fd00:0::9,22,,fd00::9,ssh"
  })
  void nameInfo(String address, int port, String flags, String host, String service)
      throws LookupException {
    assertThat(nameInfos.find(socket(address, port), flags(flags)))
        .isEqualTo(new NameInfo(host, service));
  }

  @ParameterizedTest
  @CsvSource({
    "10.0.0.9,NAMEREQD,NO_SUCH_NAME",
    "10.0.0.1,NAMEREQD NUMERICHOST,NO_SUCH_NAME",
    "10.0.0.8,,SERVER_FAILURE"
  })
  void nameInfoFails(String address, String flags, Reason reason) {
    assertThatExceptionOfType(LookupException.class)
        .isThrownBy(() -> nameInfos.find(socket(address, 22), flags(flags)))
        .returns(reason, LookupException::reason);
  }

  @Test
  void refusesArgumentsThatAskNothing() {
    assertThatIllegalArgumentException().isThrownBy(() -> resolver.addressInfo(null, null));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> resolver.nameInfo(InetSocketAddress.createUnresolved("web.test", 22)));
  }

  private static InetSocketAddress socket(String address, int port) {
    return new InetSocketAddress(Addresses.parse(address).orElseThrow(), port);
  }

  private static List<Flag> flags(String words) {
    return words == null ? List.of() : Arrays.stream(words.split(" ")).map(Flag::valueOf).toList();
  }

  private static String describe(AddressInfo info) {
    String address = Addresses.format(info.address().getAddress());
    return "%s %s %s %d"
        .formatted(info.socketType(), info.protocol(), address, info.address().getPort());
  }
}
