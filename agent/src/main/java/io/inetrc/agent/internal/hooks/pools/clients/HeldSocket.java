package io.inetrc.agent.internal.hooks.pools.clients;

import io.inetrc.agent.internal.hooks.pools.decision.Peer;
import io.inetrc.internal.support.Privileged;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.Socket;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the socket of a pooled object whose creation we did not see: the nearest one that its
 * fields lead to. It only reads, and does not enter the JDK's objects, collections among them.
 */
final class HeldSocket {
  private static final int MAX_DEPTH = 6;
  private static final int MAX_OBJECTS = 500;

  private HeldSocket() {}

  static @Nullable Peer peerOf(Object holder) throws ReflectiveOperationException {
    return Peers.ofSocket(Privileged.call(() -> search(holder)).orElse(null));
  }

  private static Optional<Socket> search(Object holder) throws IllegalAccessException {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Object> level = List.of(holder);
    for (int depth = 0; depth <= MAX_DEPTH; depth++) {
      List<Object> next = new ArrayList<>();
      for (Object object : level) {
        Object held = object instanceof SocketChannel channel ? channel.socket() : object;
        if (held instanceof Socket socket) {
          return Optional.of(socket);
        }
        if (seen.size() < MAX_OBJECTS && seen.add(object)) {
          addFields(object, next);
        }
      }
      level = next;
    }
    return Optional.empty();
  }

  private static void addFields(Object object, List<Object> values) throws IllegalAccessException {
    for (Class<?> type = object.getClass(); !isOfJdk(type); type = type.getSuperclass()) {
      for (Field field : declaredFields(type)) {
        if (!Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive()) {
          Object value = Members.opened(field).get(object);
          if (value != null) {
            values.add(value);
          }
        }
      }
    }
  }

  private static Field[] declaredFields(Class<?> type) {
    try {
      return type.getDeclaredFields();
    } catch (LinkageError optionalDependency) {
      return new Field[0];
    }
  }

  private static boolean isOfJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
  }
}
