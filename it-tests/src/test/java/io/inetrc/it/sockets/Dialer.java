package io.inetrc.it.sockets;

import static java.net.StandardSocketOptions.SO_KEEPALIVE;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.epoll.EpollEventLoopGroup;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.channels.AsynchronousSocketChannel;
import java.nio.channels.NetworkChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.concurrent.ExecutionException;

/** Every way to make a TCP connection, none with a timeout that a test would live to see. */
@SuppressWarnings("deprecation")
enum Dialer {
  SOCKET,
  TIMED_SOCKET,
  CHANNEL,
  CHANNELS_SOCKET,
  SELECTOR,
  ASYNCHRONOUS,
  NETTY_NIO,
  NETTY_EPOLL;

  private static final int AN_HOUR = 3_600_000;

  static final class Loops {
    static final EventLoopGroup NIO = new NioEventLoopGroup(1);
    static final EventLoopGroup EPOLL = new EpollEventLoopGroup(1);

    private Loops() {}
  }

  Object open() throws IOException, InterruptedException {
    return switch (this) {
      case SOCKET, TIMED_SOCKET -> new Socket();
      case CHANNEL, SELECTOR -> SocketChannel.open();
      case CHANNELS_SOCKET -> SocketChannel.open().socket();
      case ASYNCHRONOUS -> AsynchronousSocketChannel.open();
      case NETTY_NIO -> netty(Loops.NIO, NioSocketChannel.class);
      case NETTY_EPOLL -> netty(Loops.EPOLL, EpollSocketChannel.class);
    };
  }

  /** Returns the socket. */
  Object connect(Object socket, InetSocketAddress to) throws Exception {
    switch (this) {
      case SOCKET -> ((Socket) socket).connect(to);
      case TIMED_SOCKET, CHANNELS_SOCKET -> ((Socket) socket).connect(to, AN_HOUR);
      case CHANNEL -> ((SocketChannel) socket).connect(to);
      case SELECTOR -> select((SocketChannel) socket, to);
      case ASYNCHRONOUS -> {
        try {
          ((AsynchronousSocketChannel) socket).connect(to).get();
        } catch (ExecutionException e) {
          throw (IOException) e.getCause();
        }
      }
      case NETTY_NIO, NETTY_EPOLL -> ((Channel) socket).connect(to).sync();
    }
    return socket;
  }

  Object dial(InetSocketAddress to) throws Exception {
    return connect(open(), to);
  }

  static void refuseKeepAlive(Object socket) throws IOException {
    if (socket instanceof Socket plain) {
      plain.setKeepAlive(false);
    } else if (socket instanceof NetworkChannel channel) {
      channel.setOption(SO_KEEPALIVE, false);
    } else {
      ((Channel) socket).config().setOption(ChannelOption.SO_KEEPALIVE, false);
    }
  }

  private static void select(SocketChannel channel, InetSocketAddress to) throws IOException {
    try (Selector selector = Selector.open()) {
      channel.configureBlocking(false).register(selector, SelectionKey.OP_CONNECT);
      for (boolean done = channel.connect(to); !done; done = channel.finishConnect()) {
        selector.select();
      }
    }
  }

  private static Channel netty(EventLoopGroup group, Class<? extends Channel> type)
      throws InterruptedException {
    return new Bootstrap()
        .group(group)
        .channel(type)
        .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, AN_HOUR)
        .handler(new ChannelInboundHandlerAdapter())
        .register()
        .sync()
        .channel();
  }
}
