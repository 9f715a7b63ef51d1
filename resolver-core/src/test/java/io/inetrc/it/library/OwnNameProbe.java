package io.inetrc.it.library;

import io.inetrc.Addresses;
import io.inetrc.LookupException;
import io.inetrc.NameInfo;
import io.inetrc.Resolver;
import java.net.InetSocketAddress;

/** Prints the machine's name, and the NOFQDN name of each address given. */
public final class OwnNameProbe {
  private OwnNameProbe() {}

  public static void main(String[] addresses) throws LookupException {
    System.out.println(Resolver.hostName());
    try (Resolver resolver = Resolver.system()) {
      for (String address : addresses) {
        InetSocketAddress socket = new InetSocketAddress(Addresses.parse(address).orElseThrow(), 0);
        System.out.println(resolver.nameInfo(socket, NameInfo.Flag.NOFQDN).host());
      }
    }
  }
}
