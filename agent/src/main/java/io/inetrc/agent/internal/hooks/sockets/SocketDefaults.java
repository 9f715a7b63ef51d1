package io.inetrc.agent.internal.hooks.sockets;

import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.term.SocketOption;
import java.io.IOException;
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
