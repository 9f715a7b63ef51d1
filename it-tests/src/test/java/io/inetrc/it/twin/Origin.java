package io.inetrc.it.twin;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where an address of a {@link Scenario} comes from, which is written into the address. Its third
 * field is ten times the candidate, plus twice the server, plus one after a move: 10.7.25.3 is the
 * third address of subject 7's candidate 2 at server 2, after it has moved.
 */
record Origin(int subject, int candidate, int server, boolean moved) {
  private static final int PER_CANDIDATE = 10;

  private static final String IPV4 = "10.";
  private static final String IPV6 = "2001:db8:";

  static Optional<Origin> of(String address) {
    boolean ipv6 = address.startsWith(IPV6) && !address.startsWith(IPV6 + "f:");
    if (!ipv6 && !address.startsWith(IPV4)) {
      return Optional.empty();
    }
    String[] fields = address.substring((ipv6 ? IPV6 : IPV4).length()).split("[.:]", -1);
    int code = Integer.parseInt(fields[1]);
    return Optional.of(
        new Origin(
            Integer.parseInt(fields[0]),
            code / PER_CANDIDATE,
            code % PER_CANDIDATE / 2,
            code % 2 == 1));
  }

  List<String> ipv4(int count) {
    return addresses(IPV4 + subject + "." + code() + ".", count);
  }

  List<String> ipv6(int count) {
    return addresses(IPV6 + subject + ":" + code() + ":0:0:0:", count);
  }

  /** The address as it was before any move. */
  static String unmoved(String address) {
    return of(address)
        .filter(Origin::moved)
        .map(
            it ->
                address.replaceFirst(
                    "(?<=^(10\\.|2001:db8:)\\d{1,3}[.:])\\d+", "" + (it.code() - 1)))
        .orElse(address);
  }

  private int code() {
    return candidate * PER_CANDIDATE + 2 * server + (moved ? 1 : 0);
  }

  private static List<String> addresses(String prefix, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(member -> prefix + member).toList();
  }
}
