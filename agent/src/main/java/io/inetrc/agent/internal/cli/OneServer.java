package io.inetrc.agent.internal.cli;

import io.inetrc.Addresses;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.Settings;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/** What {@code @server[:port]} names. */
record OneServer(String host, int port) {
  private static final int DNS_PORT = 53;
  private static final int MAX_PORT = 65535;

  /** Takes the text after the {@code @}, and returns null if it is no server. */
  static @Nullable OneServer parse(String text) {
    Endpoint endpoint = Endpoint.of(text);
    String host = endpoint.host().replaceFirst("^\\[(.*)]$", "$1");
    String digits = endpoint.port();
    int port = digits == null ? DNS_PORT : digits.length() > 5 ? 0 : Integer.parseInt(digits);
    boolean isHost = host.matches("[\\w.-]+") || Addresses.parse(host).isPresent();
    return isHost && port >= 1 && port <= MAX_PORT ? new OneServer(host, port) : null;
  }

  /** Keeps the search list and the rest, but no other server, hosts entry or system answers. */
  Inetrc insteadOfThoseIn(Settings settings, InetAddress address) {
    return Inetrc.fromText(
        settings.toInetrc(false)
            + "\nclear_ns. {lookup, [dns]}.\n"
            + ("{nameserver, \"" + Addresses.format(address) + "\", " + port + "}."));
  }
}
