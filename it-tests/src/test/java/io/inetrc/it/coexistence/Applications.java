package io.inetrc.it.coexistence;

import io.inetrc.testkit.DnsServer;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.resolver.dns.DnsNameResolver;
import io.netty.resolver.dns.DnsNameResolverBuilder;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.InetAddress;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import net.bytebuddy.ByteBuddy;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.xbill.DNS.Name;

/** The main classes around {@link Probe}. */
final class Applications {
  private Applications() {}

  /** The name server of the namespace. */
  static final class Zone {
    public static void main(String[] arguments) throws IOException {
      try (DnsServer server = DnsServer.start("127.0.0.1", 53)) {
        server.set("web.test", 60, "127.0.1.1", "127.0.1.2", "127.0.1.3", "127.0.1.4", "127.0.1.5");
        System.out.println("ready");
        System.in.readAllBytes();
      }
    }
  }

  static final class Boot {
    public static void main(String[] arguments) throws Exception {
      SpringApplication.run(Boot.class, "--spring.main.banner-mode=off").close();
      System.out.println(Probe.class.getResource("Probe.class").toString().split("/", -1)[0]);
      Probe.main(arguments);
    }
  }

  /** Netty's lookup comes before the JDK has looked for the application's provider. */
  @SuppressWarnings({"deprecation", "AddressSelection"})
  static final class NettyThenJdk {
    public static void main(String[] arguments) throws Exception {
      DnsNameResolverBuilder builder = new DnsNameResolverBuilder(new NioEventLoopGroup(1).next());
      DnsNameResolver netty = builder.channelType(NioDatagramChannel.class).build();
      System.out.println(netty.resolveAll("web.test").get().size());
      System.out.println(InetAddress.getByName("web.test"));
      System.exit(0);
    }
  }

  static final class OwnLibraries {
    public static void main(String[] arguments) throws Exception {
      Probe.main(arguments);
      System.out.println(
          Path.of(Name.class.getProtectionDomain().getCodeSource().getLocation().toURI())
              .getFileName());
      Class<?> made = new ByteBuddy().subclass(Object.class).make().load(null).getLoaded();
      System.out.println("made " + made.getName().contains("ByteBuddy"));
      System.out.println(LoggerFactory.getILoggerFactory().getClass().getName());
    }
  }

  /** Probes again once its input ends. */
  static final class Twice {
    public static void main(String[] arguments) throws Exception {
      Probe.main(arguments);
      System.in.readAllBytes();
      Probe.main(arguments);
    }
  }

  /** An agent that comes before ours. */
  public static final class LoadsNetty {
    public static void premain(String argument) throws ClassNotFoundException {
      Class.forName(
          "io.netty.resolver.dns.DnsNameResolver", false, ClassLoader.getSystemClassLoader());
    }
  }

  /** Deploys the probe in a class loader of its own, and waits for that to be collected. */
  static final class Container {
    public static void main(String[] classPath) throws Exception {
      FutureTask<WeakReference<ClassLoader>> deployment = new FutureTask<>(() -> deploy(classPath));
      // Netty leaves thread-locals behind.
      new Thread(deployment).start();
      WeakReference<ClassLoader> loader = deployment.get();
      for (int i = 0; i < 300 && !loader.refersTo(null); i++) {
        System.gc();
        Thread.sleep(100);
      }
      System.out.println("collected " + loader.refersTo(null));
    }

    private static WeakReference<ClassLoader> deploy(String[] classPath) throws Exception {
      List<URL> urls = new ArrayList<>();
      for (String entry : classPath) {
        urls.add(Path.of(entry).toUri().toURL());
      }
      ClassLoader loader =
          new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
      Thread.currentThread().setContextClassLoader(loader);
      loader
          .loadClass("io.inetrc.it.coexistence.Probe")
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[0]);
      return new WeakReference<>(loader);
    }
  }
}
