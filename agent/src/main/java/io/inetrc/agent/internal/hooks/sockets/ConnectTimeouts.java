package io.inetrc.agent.internal.hooks.sockets;

import static io.inetrc.internal.settings.term.SocketOption.USER_TIMEOUT;

import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.internal.settings.Inetrc;
import java.io.FileDescriptor;
import java.io.IOException;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Bounds a connect with a user timeout that lasts only while it is pending. The kernel then ends it
 * as it would have after two minutes, however the application waits.
 */
final class ConnectTimeouts {
  /** The descriptor is a copy, so that the socket can be collected. */
  private record Bound(FileDescriptor descriptor, int millis, int before) {}

  private final Descriptors descriptors;
  private final AgentRuntime runtime;
  private final Map<Object, Bound> pending = new WeakHashMap<>();
  private final AtomicBoolean warned = new AtomicBoolean();
  private volatile int millis;
  private boolean started;

  ConnectTimeouts(Descriptors descriptors, AgentRuntime runtime) {
    this.descriptors = descriptors;
    this.runtime = runtime;
  }

  void follow(Inetrc settings) {
    millis = settings.connectTimeoutMillis();
  }

  synchronized void start() {
    started = true;
  }

  /** Releases the pending connects, whose ends will go unseen. */
  synchronized void stop() {
    started = false;
    pending.values().forEach(this::restore);
    pending.clear();
  }

  void bound(Object socket) {
    try {
      set(socket, descriptors.of(socket));
    } catch (IOException e) {
      if (!warned.getAndSet(true)) {
        runtime.log().warn("connect_timeout cannot bound a connect: " + e.getMessage());
      }
    }
  }

  private synchronized void set(Object socket, FileDescriptor descriptor) throws IOException {
    int wanted = millis;
    if (!started || wanted == 0 || pending.containsKey(socket)) {
      return;
    }
    int before = descriptors.userTimeout(descriptor);
    if (before == 0 || before > wanted) {
      // Not the round number that the application might set meanwhile.
      int marked = wanted == Integer.MAX_VALUE ? wanted : wanted + 1;
      descriptors.set(descriptor, USER_TIMEOUT, marked);
      pending.put(socket, new Bound(descriptor, marked, before));
    }
  }

  synchronized void release(Object socket) {
    Bound bound = pending.remove(socket);
    if (bound != null) {
      restore(bound);
    }
  }

  // Another value is the application's, or that of another socket which now has this number.
  private void restore(Bound bound) {
    try {
      if (descriptors.userTimeout(bound.descriptor()) == bound.millis()) {
        descriptors.set(bound.descriptor(), USER_TIMEOUT, bound.before());
      }
    } catch (IOException closed) {
      // Then nothing lingers.
    }
  }
}
