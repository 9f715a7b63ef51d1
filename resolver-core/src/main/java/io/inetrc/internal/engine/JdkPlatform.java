package io.inetrc.internal.engine;

import java.io.IOException;
import java.net.InetAddress;
import java.net.StandardProtocolFamily;
import java.net.UnknownHostException;
import java.nio.channels.DatagramChannel;

/** The platform as a library sees it, through {@link InetAddress}'s public methods. */
public final class JdkPlatform implements Platform {
  private final String hostName;

  public JdkPlatform(String hostName) {
    this.hostName = hostName;
  }

  @Override
  public Families families() {
    try {
      // Fails where the machine has no IPv6, and under java.net.preferIPv4Stack.
      DatagramChannel.open(StandardProtocolFamily.INET6).close();
    } catch (UnsupportedOperationException noIpv6) {
      return Families.IPV4_ONLY;
    } catch (IOException outOfSockets) {
      // That says nothing against IPv6.
    }
    return Families.preferring(System.getProperty("java.net.preferIPv6Addresses"));
  }

  @Override
  public String hostName() {
    return hostName;
  }

  @Override
  public InetAddress[] addresses(String name) throws UnknownHostException {
    return InetAddress.getAllByName(name);
  }

  @Override
  public String name(InetAddress address) throws UnknownHostException {
    InetAddress nameless = InetAddress.getByAddress(address.getAddress());
    String name = nameless.getCanonicalHostName();
    if (name.equals(nameless.getHostAddress())) {
      throw new UnknownHostException(name);
    }
    return name;
  }
}
