package io.inetrc;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressesTest {
  @ParameterizedTest
  @CsvFileSource(resources = "literals.csv")
  void agreesWithErlang(ArgumentsAccessor row) {
    List<String> ours =
        everyParserOn(row.getString(0))
            .map(address -> address.map(Addresses::format).orElse(null))
            .toList();

    assertThat(ours).isEqualTo(row.toList().subList(1, 7));
  }

  /** Erlang takes the first two. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "+1.2.3.4",
        "fe80::1%",
        "",
        " 1.2.3.4",
        "1.2.3.4\n",
        "١.٢.٣.٤",
        "::１",
        "fe80::1%-1",
        "fe80::1%2147483648",
        "fe80::1%1/64",
        "fe80::1%no-such-if"
      })
  void refusesWhatIsNoAddress(String text) {
    assertThat(everyParserOn(text)).hasSize(6).containsOnly(Optional.empty());
  }

  /** Erlang drops or refuses these zones, and dots the deprecated IPv4-compatible form. */
  @ParameterizedTest
  @CsvSource({"fe80::1%7,fe80::1%7", "2001:db8::1%1,2001:db8::1%1", "::1.2.3.4,::102:304"})
  void keepsZonesAndFollowsRfc5952(String text, String formatted) {
    assertThat(Addresses.parseStrict(text).map(Addresses::format)).contains(formatted);
  }

  /** Erlang refuses it. */
  @Test
  void takesAHexZeroAsGlibcDoes() {
    assertThat(Addresses.parse("1.0x0.10").map(Addresses::format)).contains("1.0.0.10");
  }

  @Test
  void aZoneMayNameAnInterface() throws Exception {
    NetworkInterface loopback = NetworkInterface.getByInetAddress(InetAddress.getLoopbackAddress());

    assertThat(Addresses.parse("fe80::1%" + loopback.getName()).map(Addresses::format))
        .contains("fe80::1%" + loopback.getIndex());
  }

  @Property(seed = "7")
  void readsBackItsOwnTextAndTheJdks(@ForAll("groups") List<Integer> groups)
      throws UnknownHostException {
    ByteBuffer bytes = ByteBuffer.allocate(16);
    groups.forEach(group -> bytes.putShort(group.shortValue()));
    InetAddress address = Inet6Address.getByAddress(null, bytes.array(), -1);

    assertThat(Addresses.parseStrict(Addresses.format(address))).contains(address);
    assertThat(Addresses.parseStrict(address.getHostAddress())).contains(address);
  }

  @Provide
  Arbitrary<List<Integer>> groups() {
    return Arbitraries.oneOf(
            Arbitraries.of(0, 0, 0xffff), Arbitraries.integers().between(0, 0xffff))
        .list()
        .ofSize(8);
  }

  private static Stream<Optional<InetAddress>> everyParserOn(String text) {
    return Stream.of(
        Addresses.parse(text, Family.INET),
        Addresses.parseStrict(text, Family.INET),
        Addresses.parse(text, Family.INET6),
        Addresses.parseStrict(text, Family.INET6),
        Addresses.parse(text),
        Addresses.parseStrict(text));
  }
}
