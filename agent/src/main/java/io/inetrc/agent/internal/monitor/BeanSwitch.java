package io.inetrc.agent.internal.monitor;

import io.inetrc.internal.support.DaemonThreads;
import io.inetrc.internal.support.Log;
import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the MXBean registered while {@code jmx} is on. It waits for someone else to create the
 * platform's MBean server: creating it would settle both the server's class and the {@code
 * LogManager} before an application server has chosen its own.
 */
public final class BeanSwitch {
  private static final String NAME = "io.inetrc:type=Resolver";
  private static final long FIRST_PAUSE_MILLIS = 20;
  private static final long LONGEST_PAUSE_MILLIS = 1000;

  private final Monitored resolver;
  private final Log log;
  private boolean wanted;
  private boolean working;

  public BeanSwitch(Monitored resolver, Log log) {
    this.resolver = resolver;
    this.log = log;
  }

  /** Returns at once. */
  public synchronized void set(boolean on) {
    if (on == wanted) {
      return;
    }
    wanted = on;
    if (ModuleLayer.boot().findModule("java.management").isEmpty()) {
      if (on) {
        log.warn("jmx has no effect: this Java runtime lacks the module java.management");
      }
    } else if (!working) {
      working = true;
      new DaemonThreads("jmx").newThread(new Work()).start();
    }
  }

  private synchronized boolean isWanted() {
    return wanted;
  }

  private synchronized boolean finish(boolean reached) {
    working = reached != wanted;
    return !working;
  }

  /** Apart, so that a runtime without JMX never links these types. */
  private final class Work implements Runnable {
    @Override
    public void run() {
      long pause = FIRST_PAUSE_MILLIS;
      boolean goal = isWanted();
      try {
        while (!bringAbout(goal) || !finish(goal)) {
          Thread.sleep(pause);
          pause = Math.min(pause + pause / 4, LONGEST_PAUSE_MILLIS);
          goal = isWanted();
        }
      } catch (JMException | InterruptedException | RuntimeException e) {
        log.warn("cannot " + (goal ? "register " : "unregister ") + NAME + ": " + e);
        finish(isWanted());
      }
    }

    /** Returns false while there is no server to register with. */
    private boolean bringAbout(boolean registered) throws JMException {
      MBeanServer server = platformServer();
      if (server == null) {
        return !registered;
      }
      ObjectName name = new ObjectName(NAME);
      if (registered && !server.isRegistered(name)) {
        server.registerMBean(new ResolverBean(resolver), name);
      } else if (!registered && server.isRegistered(name)) {
        server.unregisterMBean(name);
      }
      return true;
    }

    private @Nullable MBeanServer platformServer() throws JMException {
      for (MBeanServer server : MBeanServerFactory.findMBeanServer(null)) {
        if (server.isRegistered(new ObjectName(ManagementFactory.RUNTIME_MXBEAN_NAME))) {
          return server;
        }
      }
      return null;
    }
  }
}
