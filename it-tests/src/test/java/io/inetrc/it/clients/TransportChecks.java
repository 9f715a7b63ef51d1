package io.inetrc.it.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.inetrc.testkit.Await;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.epoll.EpollEventLoopGroup;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.SocketException;

/** What avoid_failed learns from Netty's transports, in 4.1 and 4.2. */
@SuppressWarnings("deprecation")
final class TransportChecks {
  private final Site site = new Site();

  TransportChecks() throws IOException {}

  public void nio() throws Exception {
    learns(site, new NioEventLoopGroup(1), NioSocketChannel.class);
  }

  public void epoll() throws Exception {
    assumeTrue(Epoll.isAvailable(), "no epoll transport for this machine");
    EventLoopGroup group = new EpollEventLoopGroup(1);
    learns(site, group, EpollSocketChannel.class);

    Target target = Target.refusing(site);
    assertThat(dial(bootstrap(group, EpollSocketChannel.class), target.first).isSuccess())
        .isFalse();
    assertThat(dial(bootstrap(group, EpollDatagramChannel.class), target.first).cause()).isNull();
    assertThat(target.isAvoided()).as("after connecting a datagram channel").isTrue();
  }

  /**
   * Linux cannot run it. A class of another shape would draw a warning, and a bad patch an error.
   */
  public void kqueueTakesThePatch() throws Exception {
    String unsafe = "io.netty.channel.kqueue.AbstractKQueueChannel$AbstractKQueueUnsafe";
    assertThat(Class.forName(unsafe)).hasDeclaredMethods("connect", "fulfillConnectPromise");
  }

  static void learns(Site site, EventLoopGroup group, Class<? extends Channel> type)
      throws Exception {
    Target target = Target.refusing(site);
    assertThat(dial(bootstrap(group, type), target.first).cause())
        .isInstanceOf(ConnectException.class);
    assertThat(target.isAvoided()).as("after a refusal").isTrue();
    target.revive();
    Bootstrap fromOnePort =
        bootstrap(group, type)
            .option(ChannelOption.SO_REUSEADDR, true)
            .localAddress(target.second.getAddress(), 9090);
    assertThat(dial(fromOnePort, target.first).cause()).isNull();
    assertThat(target.isAvoided()).as("after a connection").isFalse();
    assertThat(dial(fromOnePort, target.first).cause()).isInstanceOf(IOException.class);
    assertThat(target.isAvoided()).as("after a local error").isFalse();

    Target far = Target.unreachable(site);
    assertThat(dial(bootstrap(group, type), far.first).cause()).isInstanceOf(SocketException.class);
    assertThat(far.isAvoided()).as("without a route").isTrue();

    Target silent = Target.silent(site);
    Bootstrap impatient = bootstrap(group, type).option(ChannelOption.CONNECT_TIMEOUT_MILLIS, 20);
    assertThat(dial(impatient, silent.first).cause()).isInstanceOf(ConnectTimeoutException.class);
    assertThat(silent.isAvoided()).as("after a timeout").isTrue();

    Stalls.spares(
        site,
        raced -> {
          ChannelFuture loser = bootstrap(group, type).connect(raced.first);
          Thread.sleep(120);
          assertThat(dial(bootstrap(group, type), raced.second).cause()).isNull();
          loser.channel().close().await();
          // io_uring hears of the cancelled connect only on a later turn of the loop.
          assertThat(dial(bootstrap(group, type), raced.second).cause()).isNull();
        });

    Target untried = Target.refusing(site);
    Channel closed = bootstrap(group, type).register().sync().channel();
    closed.close().sync();
    assertThat(closed.connect(untried.first).await().cause()).isNotNull();

    Target stalled = Target.silent(site);
    ChannelFuture pending =
        bootstrap(group, type)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, 0)
            .connect(stalled.first);
    Await.until("the pending connect counts", stalled::isAvoided);
    assertThat(untried.isAvoided()).as("after connecting a closed channel").isFalse();
    assertThat(pending.isDone()).isFalse();
    stalled.wake();
    assertThat(pending.await().cause()).isNull();
    assertThat(stalled.isAvoided()).as("after a late success").isFalse();
  }

  private static Bootstrap bootstrap(EventLoopGroup group, Class<? extends Channel> type) {
    return new Bootstrap().group(group).channel(type).handler(new Idle());
  }

  private static ChannelFuture dial(Bootstrap bootstrap, InetSocketAddress address)
      throws InterruptedException {
    return bootstrap.connect(address).await();
  }

  private static final class Idle extends ChannelInboundHandlerAdapter {
    @Override
    public boolean isSharable() {
      return true;
    }
  }
}
