package io.inetrc.agent.internal.hooks.sockets;

import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.term.SocketOption;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Gives new sockets the inetrc's options. An accepted socket inherits its listener's. */
final class SocketDefaults {
  private final Descriptors descriptors;
  private final AgentRuntime runtime;
  private final Set<SocketOption> lacking = ConcurrentHashMap.newKeySet();
  private volatile Map<SocketOption, Integer> connectOptions = Map.of();
  private volatile Map<SocketOption, Integer> listenOptions = Map.of();

  SocketDefaults(Descriptors descriptors, AgentRuntime runtime) {
    this.descriptors = descriptors;
    this.runtime = runtime;
  }

  void follow(Inetrc settings) {
    connectOptions = settings.connectOptions();
    listenOptions = settings.listenOptions();
  }

  /** JDK 17 sets only IPv6's on a socket of both families, which would leave ours for IPv4. */
  void replaceTypeOfService(Object socket, int value) {
    if (connectOptions.containsKey(SocketOption.TOS)
        || listenOptions.containsKey(SocketOption.TOS)) {
      try {
        descriptors.setTypeOfService(descriptors.of(socket), StandardProtocolFamily.INET, value);
      } catch (IOException onlyIpv6) {
        // Then it has none of ours either.
      }
    }
  }

  void applyTo(Object socket, boolean listens) {
    (listens ? listenOptions : connectOptions)
        .forEach(
            (option, value) -> {
              try {
                descriptors.set(descriptors.of(socket), option, value);
              } catch (IOException e) {
                if (lacking.add(option)) {
                  String name = option.spelling();
                  runtime
                      .log()
                      .warn("cannot set the socket option " + name + ": " + e.getMessage());
                }
              }
            });
  }
}
