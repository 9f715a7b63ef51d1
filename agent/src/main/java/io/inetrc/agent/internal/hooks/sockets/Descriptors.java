package io.inetrc.agent.internal.hooks.sockets;

import static java.net.StandardProtocolFamily.INET;
import static java.net.StandardProtocolFamily.INET6;

import io.inetrc.internal.settings.term.SocketOption;
import io.inetrc.internal.support.Privileged;
import java.io.FileDescriptor;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.ProtocolFamily;
import java.net.StandardSocketOptions;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Sets options on any socket's descriptor, through the JDK's private methods. Its public ones lack
 * the user timeout, and cannot reach a socket of Netty's.
 */
final class Descriptors {
  private static final String NET = "sun.nio.ch.Net";
  private static final String IO_UTIL = "sun.nio.ch.IOUtil";

  // Linux's numbers, which are the same on every processor.
  private static final int IPPROTO_TCP = 6;
  private static final int TCP_KEEPIDLE = 4;
  private static final int TCP_KEEPINTVL = 5;
  private static final int TCP_KEEPCNT = 6;
  private static final int TCP_USER_TIMEOUT = 18;

  private final boolean linux = isLinux();
  private final Map<String, Method> methods = new ConcurrentHashMap<>();

  static boolean isLinux() {
    return System.getProperty("os.name", "").equals("Linux");
  }

  /** Opens the JDK's package to our own loader alone. */
  static void open(Instrumentation instrumentation) {
    Map<String, Set<Module>> opens = Map.of("sun.nio.ch", Set.of(Descriptors.class.getModule()));
    instrumentation.redefineModule(
        Object.class.getModule(), Set.of(), Map.of(), opens, Set.of(), Map.of());
  }

  /** Takes the JDK's descriptor or a channel of Netty's, and returns a descriptor of our own. */
  FileDescriptor of(Object socket) throws IOException {
    Object number =
        socket instanceof FileDescriptor
            ? call(IO_UTIL, "fdVal", socket)
            : unwrapped(() -> numberOf(socket));
    return (FileDescriptor) call(IO_UTIL, "newFD", number);
  }

  int userTimeout(FileDescriptor socket) throws IOException {
    return (Integer) call(NET, "getIntOption0", socket, false, IPPROTO_TCP, TCP_USER_TIMEOUT);
  }

  void set(FileDescriptor socket, SocketOption option, int value) throws IOException {
    switch (option) {
      case NODELAY -> set(socket, StandardSocketOptions.TCP_NODELAY, value != 0);
      case KEEPALIVE -> set(socket, StandardSocketOptions.SO_KEEPALIVE, value != 0);
      case SNDBUF -> set(socket, StandardSocketOptions.SO_SNDBUF, value);
      case RECBUF -> set(socket, StandardSocketOptions.SO_RCVBUF, value);
      case LINGER -> set(socket, StandardSocketOptions.SO_LINGER, value);
      case TOS -> setTypeOfService(socket, value);
      case KEEPIDLE -> setForTcp(socket, TCP_KEEPIDLE, "TCP_KEEPIDLE", value);
      case KEEPINTVL -> setForTcp(socket, TCP_KEEPINTVL, "TCP_KEEPINTERVAL", value);
      case KEEPCNT -> setForTcp(socket, TCP_KEEPCNT, "TCP_KEEPCOUNT", value);
      case USER_TIMEOUT -> setForTcp(socket, TCP_USER_TIMEOUT, "TCP_USER_TIMEOUT", value);
    }
  }

  private void set(FileDescriptor socket, java.net.SocketOption<?> option, Object value)
      throws IOException {
    call(NET, "setSocketOption", socket, option, value);
  }

  // A socket of both families needs it for each, and one of a single family refuses the other's.
  private void setTypeOfService(FileDescriptor socket, int value) throws IOException {
    try {
      setTypeOfService(socket, INET6, value);
    } catch (IOException onlyIpv4) {
      setTypeOfService(socket, INET, value);
      return;
    }
    try {
      setTypeOfService(socket, INET, value);
    } catch (IOException onlyIpv6) {
      // It has the one that it needs.
    }
  }

  void setTypeOfService(FileDescriptor socket, ProtocolFamily family, int value)
      throws IOException {
    call(NET, "setSocketOption", socket, family, StandardSocketOptions.IP_TOS, value);
  }

  // By number on Linux, where a trimmed runtime may lack the module that has the names.
  private void setForTcp(FileDescriptor socket, int number, String name, int value)
      throws IOException {
    if (linux) {
      call(NET, "setIntOption0", socket, false, IPPROTO_TCP, number, value, false);
      return;
    }
    try {
      Object option = Class.forName("jdk.net.ExtendedSocketOptions").getField(name).get(null);
      set(socket, (java.net.SocketOption<?>) option, value);
    } catch (ReflectiveOperationException | IOException e) {
      throw new IOException("this platform lacks it", e);
    }
  }

  // Through Netty's public interface, which its module lets us call.
  private static Object numberOf(Object channel) throws ReflectiveOperationException {
    for (Class<?> type = channel.getClass(); type != null; type = type.getSuperclass()) {
      for (Class<?> face : type.getInterfaces()) {
        if (face.getName().endsWith(".UnixChannel")) {
          Method fd = face.getMethod("fd");
          return fd.getReturnType().getMethod("intValue").invoke(fd.invoke(channel));
        }
      }
    }
    throw new NoSuchMethodException(channel.getClass().getName() + ".fd");
  }

  private Object call(String type, String name, Object... arguments) throws IOException {
    return unwrapped(() -> method(type, name, arguments.length).invoke(null, arguments));
  }

  // Overloads of these methods differ in their number of arguments.
  private Method method(String type, String name, int count) throws ReflectiveOperationException {
    Method known = methods.get(name + count);
    if (known != null) {
      return known;
    }
    for (Method method : Class.forName(type).getDeclaredMethods()) {
      if (method.getName().equals(name) && method.getParameterCount() == count) {
        method.setAccessible(true);
        methods.put(name + count, method);
        return method;
      }
    }
    throw new NoSuchMethodException(type + "." + name);
  }

  private static Object unwrapped(Privileged.Work<Object, ReflectiveOperationException> call)
      throws IOException {
    try {
      return Privileged.call(call);
    } catch (InvocationTargetException e) {
      throw new IOException(String.valueOf(e.getCause()), e);
    } catch (ReflectiveOperationException | RuntimeException e) {
      throw new IOException(e.toString(), e);
    }
  }
}
