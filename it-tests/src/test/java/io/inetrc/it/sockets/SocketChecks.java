package io.inetrc.it.sockets;

import static io.inetrc.it.sockets.Kernel.Option.KEEPALIVE;
import static io.inetrc.it.sockets.Kernel.Option.KEEPCNT;
import static io.inetrc.it.sockets.Kernel.Option.KEEPIDLE;
import static io.inetrc.it.sockets.Kernel.Option.KEEPINTVL;
import static io.inetrc.it.sockets.Kernel.Option.LINGER;
import static io.inetrc.it.sockets.Kernel.Option.NODELAY;
import static io.inetrc.it.sockets.Kernel.Option.RECBUF;
import static io.inetrc.it.sockets.Kernel.Option.SNDBUF;
import static io.inetrc.it.sockets.Kernel.Option.TOS;
import static io.inetrc.it.sockets.Kernel.Option.USER_TIMEOUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.inetrc.it.sockets.Kernel.Option;
import io.inetrc.testkit.Await;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.epoll.EpollServerSocketChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.AsynchronousServerSocketChannel;
import java.nio.channels.DatagramChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** The default options and connect_timeout, in a JVM that never looks up a name. */
@SuppressWarnings("AddressSelection")
final class SocketChecks {
  /** The timeouts are longer than any check, so that the load on the machine does not matter. */
  static final String TERMS =
      """
      {connect_timeout, 100000}.
      {inet_default_connect_options,
       [{nodelay, true}, {keepalive, true}, {keepidle, 31}, {keepintvl, 7}, {keepcnt, 4},
        {user_timeout, 200000}, {sndbuf, 30000}, {recbuf, 40000}, {linger, {true, 3}}, {tos, 32}]}.
      {inet_default_listen_options, [{keepalive, true}, {keepidle, 41}, {user_timeout, 300000}]}.
      """;

  private static final int BOUND = 100_001;
  private static final Map<Option, Integer> DEFAULTS =
      Map.of(
          NODELAY,
          1,
          KEEPALIVE,
          1,
          KEEPIDLE,
          31,
          KEEPINTVL,
          7,
          KEEPCNT,
          4,
          USER_TIMEOUT,
          200_000,
          // Linux doubles what it is given for a buffer.
          SNDBUF,
          60_000,
          RECBUF,
          80_000,
          LINGER,
          3,
          TOS,
          32);

  private final Path inetrc = Path.of(System.getProperty("inetrc"));
  private final InetSocketAddress live = Peers.live();

  SocketChecks() throws IOException {}

  public void everyConnectionHasTheDefaultsAndNoTraceOfTheConnectTimeout() throws Exception {
    for (Dialer dialer : Dialer.values()) {
      assertThat(options(dialer.dial(live))).as("%s", dialer).isEqualTo(DEFAULTS);
    }
    SocketChannel ipv4 = SocketChannel.open(StandardProtocolFamily.INET);
    assertThat(options(Dialer.CHANNEL.connect(ipv4, live))).isEqualTo(DEFAULTS);
    Socket ipv6 = (Socket) Dialer.SOCKET.dial(Peers.address(Peers.listen("::1", 1)));
    assertThat(ipv6.getTrafficClass()).isEqualTo(32);
  }

  public void acceptedSocketsHaveTheListenOptions() throws Exception {
    InetSocketAddress any = new InetSocketAddress("127.0.0.1", 0);
    ServerSocket plain = new ServerSocket(0, 1, any.getAddress());
    ServerSocketChannel channel = ServerSocketChannel.open().bind(any);
    AsynchronousServerSocketChannel asynchronous = AsynchronousServerSocketChannel.open().bind(any);
    CompletableFuture<Channel> child = new CompletableFuture<>();
    Channel epoll =
        new ServerBootstrap()
            .group(Dialer.Loops.EPOLL)
            .channel(EpollServerSocketChannel.class)
            .childHandler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel accepted) {
                    child.complete(accepted);
                  }
                })
            .bind(any)
            .sync()
            .channel();
    List<SocketChannel> clients =
        List.of(
            SocketChannel.open(plain.getLocalSocketAddress()),
            SocketChannel.open(channel.getLocalAddress()),
            SocketChannel.open(asynchronous.getLocalAddress()),
            SocketChannel.open(epoll.localAddress()));
    for (Object accepted :
        List.of(plain.accept(), channel.accept(), asynchronous.accept().get(), child.get())) {
      assertThat(options(accepted))
          .as("%s", accepted)
          .containsAllEntriesOf(Map.of(KEEPALIVE, 1, KEEPIDLE, 41, USER_TIMEOUT, 300_000, TOS, 0));
    }
    assertThat(clients).allMatch(SocketChannel::isConnected);
  }

  public void applicationsOwnOptionsWinBeforeAndAfterTheConnect() throws Exception {
    for (Dialer dialer : Dialer.values()) {
      Object early = dialer.open();
      Dialer.refuseKeepAlive(early);
      dialer.connect(early, live);
      Object late = dialer.dial(live);
      Dialer.refuseKeepAlive(late);
      for (Object socket : List.of(early, late)) {
        assertThat(options(socket))
            .as("%s", dialer)
            .containsAllEntriesOf(Map.of(KEEPALIVE, 0, KEEPIDLE, 31));
      }
    }
  }

  // On a socket of both families this is two options, and IPv4's is the one on the wire.
  public void applicationsOwnTrafficClassWins() throws Exception {
    Socket socket = (Socket) Dialer.SOCKET.dial(live);
    socket.setTrafficClass(64);
    SocketChannel channel = SocketChannel.open(live).setOption(StandardSocketOptions.IP_TOS, 64);
    Channel epoll = (Channel) Dialer.NETTY_EPOLL.dial(live);
    epoll.config().setOption(EpollChannelOption.IP_TOS, 64);
    for (Object each : List.of(socket, channel, epoll)) {
      assertThat(Kernel.read(each, TOS)).as("%s", each.getClass()).isEqualTo(64);
    }
  }

  public void applicationsOwnUserTimeoutWinsBeforeAndDuringTheConnect() throws Exception {
    for (int own : new int[] {0, 90_000, 100_000, 400_000}) {
      Channel channel = (Channel) Dialer.NETTY_EPOLL.open();
      channel.config().setOption(EpollChannelOption.TCP_USER_TIMEOUT, own);
      assertThat(Kernel.read(Dialer.NETTY_EPOLL.connect(channel, live), USER_TIMEOUT))
          .isEqualTo(own);
    }
    ServerSocketChannel silent = Peers.silent();
    Channel channel = (Channel) Dialer.NETTY_EPOLL.open();
    ChannelFuture connect = channel.connect(Peers.address(silent));
    Await.until("the connect is bound", () -> Kernel.read(channel, USER_TIMEOUT) == BOUND);
    channel.config().setOption(EpollChannelOption.TCP_USER_TIMEOUT, 100_000);
    silent.accept().close();
    connect.sync();
    assertThat(Kernel.read(channel, USER_TIMEOUT)).isEqualTo(100_000);
  }

  public void applicationsShorterTimeoutKeepsItsException() throws Exception {
    InetSocketAddress silent = Peers.address(Peers.silent());
    assertThatThrownBy(() -> new Socket().connect(silent, 50))
        .isExactlyInstanceOf(SocketTimeoutException.class);
  }

  public void secondConnectLeavesNoBoundOnALiveConnection() throws Exception {
    for (Dialer dialer : List.of(Dialer.SOCKET, Dialer.ASYNCHRONOUS, Dialer.NETTY_EPOLL)) {
      Object socket = dialer.dial(live);
      assertThatThrownBy(() -> dialer.connect(socket, live)).isInstanceOf(Exception.class);
      assertThat(Kernel.read(socket, USER_TIMEOUT)).as("%s", dialer).isEqualTo(200_000);
    }
  }

  public void datagramsAreLeftAlone() throws Exception {
    try (DatagramChannel channel = DatagramChannel.open().connect(live)) {
      assertThat(channel.getOption(StandardSocketOptions.IP_TOS)).isZero();
    }
  }

  public void editsReachEveryKindAndReleaseWhatIsPending() throws Exception {
    SocketChannel pending = SocketChannel.open();
    pending.configureBlocking(false);
    pending.connect(Peers.address(Peers.silent()));
    assertThat(Kernel.read(pending, USER_TIMEOUT)).isEqualTo(BOUND);

    edit(TERMS + "{audit, true}.", 0);
    assertThat(Kernel.read(pending, USER_TIMEOUT)).isEqualTo(200_000);
    edit("{connect_timeout, 100000}. {inet_default_connect_options, [{keepalive, true}]}.", 1);
    for (Dialer dialer : Dialer.values()) {
      assertThat(Kernel.read(dialer.dial(live), USER_TIMEOUT)).as("%s", dialer).isZero();
    }
    edit(TERMS + "{enabled, false}.", 0);
    edit(TERMS, 1);
  }

  private void edit(String terms, int keepAlive) throws IOException {
    Files.writeString(inetrc, terms);
    for (Dialer dialer : Dialer.values()) {
      Await.until(
          dialer + " follows the edit",
          () -> {
            Thread.sleep(50);
            return Kernel.read(opened(dialer), KEEPALIVE) == keepAlive;
          });
    }
  }

  // A Socket has no descriptor until it is first used.
  private static Object opened(Dialer dialer) throws IOException, InterruptedException {
    Object socket = dialer.open();
    if (socket instanceof Socket plain) {
      plain.bind(null);
    }
    return socket;
  }

  private static Map<Option, Integer> options(Object socket) throws ReflectiveOperationException {
    Map<Option, Integer> options = new EnumMap<>(Option.class);
    for (Option option : Option.values()) {
      options.put(option, Kernel.read(socket, option));
    }
    return options;
  }
}
