package io.inetrc.it.sockets;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Await;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;

/** The resolver's own connections keep the system's options and the resolver's own timeout. */
@SuppressWarnings("AddressSelection")
final class ResolverSocketChecks {
  static final String TERMS =
      """
      {lookup, [dns]}. {nameserver, {127,0,0,1}}. {usevc, true}. {timeout, 60000}.
      {connect_timeout, 1}. {inet_default_connect_options, [{keepalive, true}]}.
      """;

  // Columns and values of /proc/net/tcp.
  private static final int PEER = 2;
  private static final int STATE = 3;
  private static final int TIMER = 5;
  private static final int RETRANSMITS = 6;
  private static final String CONNECTED = "01";
  private static final String CONNECTING = "02";
  private static final String KEEPALIVE_TIMER = "02:";

  public void neitherTermReachesThem() throws Exception {
    InetSocketAddress address = new InetSocketAddress("127.0.0.1", 53);
    try (ServerSocketChannel server = ServerSocketChannel.open().bind(address, 1);
        SocketChannel one = SocketChannel.open(address);
        SocketChannel two = SocketChannel.open(address)) {
      new Thread(new FutureTask<>(() -> InetAddress.getAllByName("db.test"))).start();
      // Under connect_timeout it would have ended in place of its first repeat.
      Await.until(
          "the resolver repeats its SYN",
          () -> toServer(CONNECTING).stream().anyMatch(row -> !row[RETRANSMITS].matches("0+")));
      server.accept();
      Await.until("the resolver has connected", () -> toServer(CONNECTED).size() > 2);
      assertThat(toServer(CONNECTED))
          .filteredOn(row -> row[TIMER].startsWith(KEEPALIVE_TIMER))
          .hasSameSizeAs(List.of(one, two));
    }
  }

  private static List<String[]> toServer(String state) throws IOException {
    String rows =
        Files.readString(Path.of("/proc/net/tcp")) + Files.readString(Path.of("/proc/net/tcp6"));
    return rows.lines()
        .map(line -> line.strip().split(" +"))
        .filter(row -> row[PEER].endsWith(":0035") && row[STATE].equals(state))
        .toList();
  }
}
