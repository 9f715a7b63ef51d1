package io.inetrc.agent.internal.hooks.sockets;

import java.net.InetrcSocketBridge;

/** Our end of the bridge. It can be loaded only once its superclass has been defined. */
final class SocketBridge extends InetrcSocketBridge {
  private static final String[] ON_THE_WAY = {
    "java.", "jdk.", "sun.", "io.inetrc.agent.internal.hooks.sockets."
  };

  private final SocketDefaults defaults;
  private final ConnectTimeouts timeouts;

  private SocketBridge(SocketDefaults defaults, ConnectTimeouts timeouts) {
    this.defaults = defaults;
    this.timeouts = timeouts;
  }

  static void connect(SocketDefaults defaults, ConnectTimeouts timeouts) {
    install(new SocketBridge(defaults, timeouts));
  }

  @Override
  protected void onOpened(Object socket, boolean listens) {
    if (!isLeftAlone()) {
      defaults.applyTo(socket, listens);
    }
  }

  @Override
  protected void onTrafficClassSet(Object socket, int value) {
    if (!isLeftAlone()) {
      defaults.replaceTypeOfService(socket, value);
    }
  }

  @Override
  protected void onConnecting(Object socket) {
    if (!isLeftAlone()) {
      timeouts.bound(socket);
    }
  }

  @Override
  protected void onConnected(Object socket) {
    timeouts.release(socket);
  }

  // The resolver works on the application's threads, so only the caller tells its sockets apart.
  private static boolean isLeftAlone() {
    String caller =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames
                        .map(StackWalker.StackFrame::getClassName)
                        .filter(name -> isDatagram(name) || !isOnTheWay(name))
                        .findFirst()
                        .orElse(""));
    return isDatagram(caller) || caller.startsWith("io.inetrc.internal.");
  }

  private static boolean isDatagram(String className) {
    return className.equals("sun.nio.ch.DatagramChannelImpl");
  }

  private static boolean isOnTheWay(String className) {
    for (String prefix : ON_THE_WAY) {
      if (className.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }
}
