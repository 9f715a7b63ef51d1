package io.inetrc.agent.internal.hooks.sockets;

import io.inetrc.internal.address.AddressParser;
import io.inetrc.internal.address.IpAddress;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.NoRouteToHostException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.channels.AsynchronousCloseException;
import java.nio.channels.ClosedByInterruptException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads what the end of a connect says about the address. */
final class Symptoms {
  /** Netty's native transports report these local troubles as a {@code ConnectException} too. */
  private static final List<String> NOT_THE_ADDRESS =
      List.of("assign requested address", "address not available", " in use", "operation cancel");

  private Symptoms() {}

  /** Refused, unreachable or timed out. */
  static boolean blamesAddress(Throwable thrown) {
    String message = message(thrown);
    if (thrown instanceof ConnectException) {
      return NOT_THE_ADDRESS.stream().noneMatch(message::contains);
    }
    return thrown instanceof NoRouteToHostException
        || thrown instanceof SocketTimeoutException
        || (thrown instanceof SocketException && message.contains("unreachable"));
  }

  /** Whether another thread closed the socket, other than by an interrupt. */
  static boolean isClosedMeanwhile(Throwable thrown) {
    return thrown instanceof AsynchronousCloseException
        ? !(thrown instanceof ClosedByInterruptException)
        : thrown instanceof SocketException && message(thrown).startsWith("socket closed");
  }

  /** Whether a timer of {@code java.net.http} is what closes a channel on this thread. */
  static boolean isInHttpClientTimer() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames.anyMatch(
                    frame ->
                        frame.getClassName().startsWith("jdk.internal.net.http.")
                            && frame.getMethodName().startsWith("purgeTimeouts")));
  }

  /** Finds the address in a message that ends as {@code InetSocketAddress.toString} does. */
  static @Nullable InetAddress addressIn(@Nullable String message) {
    int slash = message == null ? -1 : message.lastIndexOf('/');
    if (message == null || slash < 0 || message.lastIndexOf(':') < slash) {
      return null;
    }
    String literal = message.substring(slash + 1, message.lastIndexOf(':'));
    // Addresses are equal whatever their zones.
    IpAddress address = AddressParser.strict(literal.replaceAll("^\\[|%.*|]$", ""));
    try {
      return address == null ? null : address.toInetAddress(null);
    } catch (UnknownHostException e) {
      return null;
    }
  }

  private static String message(Throwable thrown) {
    return String.valueOf(thrown.getMessage()).toLowerCase(Locale.ROOT);
  }
}
