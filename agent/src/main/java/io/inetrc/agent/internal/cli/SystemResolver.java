package io.inetrc.agent.internal.cli;

import io.inetrc.Addresses;
import io.inetrc.Family;
import io.inetrc.agent.internal.cli.Resolution.Comparison;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.engine.Platform;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sets our answers beside those that this JVM gives without the agent. */
record SystemResolver(Platform platform, @Nullable Family family) {

  Comparison compareAddresses(String name, List<String> ours) {
    List<String> its;
    try {
      its =
          Arrays.stream(platform.addresses(name))
              .filter(address -> family == null || IpAddress.of(address).family() == family)
              .map(Addresses::format)
              .toList();
    } catch (UnknownHostException e) {
      its = List.of();
    }
    return new Comparison(Set.copyOf(its).equals(Set.copyOf(ours)), its, null);
  }

  Comparison compareName(InetAddress address, @Nullable String ours) {
    try {
      String its = platform.name(address);
      return new Comparison(its.equalsIgnoreCase(ours), List.of(), its);
    } catch (UnknownHostException e) {
      return new Comparison(ours == null, List.of(), null);
    }
  }
}
