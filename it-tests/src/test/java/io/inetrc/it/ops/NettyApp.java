package io.inetrc.it.ops;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.resolver.dns.DnsNameResolver;
import io.netty.resolver.dns.DnsNameResolverBuilder;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;

/** Resolves each line of its input with one Netty resolver, and tries to connect there. */
final class NettyApp {
  private NettyApp() {}

  public static void main(String[] arguments) throws Exception {
    EventLoopGroup loops = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    DnsNameResolver resolver =
        new DnsNameResolverBuilder(loops.next())
            .datagramChannelType(NioDatagramChannel.class)
            .build();
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    System.out.println("ready");
    for (String name; (name = in.readLine()) != null; ) {
      InetAddress address = resolver.resolve(name).get();
      try {
        new Socket(address, 80).close();
        System.out.println(address.getHostAddress() + " accepts");
      } catch (ConnectException e) {
        System.out.println(address.getHostAddress() + " refuses");
      }
    }
    System.exit(0);
  }
}
