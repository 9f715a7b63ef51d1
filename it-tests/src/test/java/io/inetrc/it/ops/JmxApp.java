package io.inetrc.it.ops;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.util.Arrays;
import java.util.logging.LogManager;
import javax.management.MBeanServer;
import javax.management.MBeanServerBuilder;
import javax.management.MBeanServerDelegate;
import javax.management.ObjectName;

/** Like an application server, it chooses its LogManager and its MBean server late. */
public final class JmxApp {
  private static volatile boolean ownServerBuilt;

  public static final class OwnLogManager extends LogManager {}

  public static final class OwnBuilder extends MBeanServerBuilder {
    @Override
    public MBeanServer newMBeanServer(String domain, MBeanServer outer, MBeanServerDelegate with) {
      ownServerBuilt = true;
      return super.newMBeanServer(domain, outer, with);
    }
  }

  private JmxApp() {}

  public static void main(String[] arguments) throws Exception {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    System.out.println("ready");
    for (String line; (line = in.readLine()) != null; ) {
      String[] words = (line + " ").split(" ", -1);
      System.out.println(answer(words[0], words[1]));
    }
  }

  private static Object answer(String command, String word) throws Exception {
    if (command.equals("lookup")) {
      return App.lookUp(word);
    }
    if (command.equals("fetch")) {
      try (InputStream in = URI.create(word).toURL().openStream()) {
        return new String(in.readAllBytes(), UTF_8);
      }
    }
    System.setProperty("java.util.logging.manager", OwnLogManager.class.getName());
    System.setProperty("javax.management.builder.initial", OwnBuilder.class.getName());
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    ObjectName name = new ObjectName("io.inetrc:type=Resolver");
    return switch (command) {
      case "own" -> ownServerBuilt && LogManager.getLogManager() instanceof OwnLogManager;
      case "threads" -> ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();
      case "registered" -> server.isRegistered(name);
      case "get" -> Arrays.deepToString(new Object[] {server.getAttribute(name, word)});
      case "flush" ->
          server.invoke(name, "flush", new Object[] {word}, new String[] {"java.lang.String"});
      default -> server.invoke(name, command, null, null);
    };
  }
}
