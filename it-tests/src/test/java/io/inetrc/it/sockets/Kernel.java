package io.inetrc.it.sockets;

import java.io.FileDescriptor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.Socket;

/** Asks Linux what a socket's options are, whoever has set them. */
final class Kernel {
  static final String[] OPENS = {
    "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED", "--add-opens=java.base/java.net=ALL-UNNAMED"
  };

  enum Option {
    NODELAY(6, 1),
    KEEPALIVE(1, 9),
    KEEPIDLE(6, 4),
    KEEPINTVL(6, 5),
    KEEPCNT(6, 6),
    USER_TIMEOUT(6, 18),
    SNDBUF(1, 7),
    RECBUF(1, 8),
    LINGER(1, 13),
    TOS(0, 1);

    private final int level;
    private final int number;

    Option(int level, int number) {
      this.level = level;
      this.number = number;
    }
  }

  private Kernel() {}

  /** Takes any socket or channel of the JDK or of Netty. */
  static int read(Object socket, Option option) throws ReflectiveOperationException {
    Method get =
        Class.forName("sun.nio.ch.Net")
            .getDeclaredMethod(
                "getIntOption0", FileDescriptor.class, boolean.class, int.class, int.class);
    get.setAccessible(true);
    return (Integer) get.invoke(null, descriptor(socket), false, option.level, option.number);
  }

  private static Object descriptor(Object socket) throws ReflectiveOperationException {
    if (socket instanceof FileDescriptor) {
      return socket;
    }
    if (socket instanceof Integer number) {
      return Class.forName("sun.nio.ch.IOUtil").getMethod("newFD", int.class).invoke(null, number);
    }
    if (socket instanceof Socket plain && plain.getChannel() != null) {
      return descriptor(plain.getChannel());
    }
    for (String name : new String[] {"impl", "delegate", "ch", "socket", "fd"}) {
      for (Class<?> type = socket.getClass(); type != null; type = type.getSuperclass()) {
        for (Field field : type.getDeclaredFields()) {
          // The JDK's channels have a `socket` too, which leads back to them.
          boolean leadsBack = name.equals("socket") && type.getName().startsWith("sun.");
          if (field.getName().equals(name) && !leadsBack) {
            field.setAccessible(true);
            return descriptor(field.get(socket));
          }
        }
      }
    }
    throw new NoSuchFieldException("no descriptor in " + socket.getClass());
  }
}
