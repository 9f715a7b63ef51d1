package io.inetrc.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A Linux machine in miniature: private network, mount and UTS namespaces, with only a loopback
 * interface and with resolver files of its own. In it the system's resolver and the product's
 * defaults can be used freely, for no packet can leave.
 */
public final class Namespace implements AutoCloseable {
  public static final String HOST_NAME = "box";

  /**
   * The namespaces last until this script's input ends. Through a socket in /run, nscd,
   * systemd-resolved or Avahi would answer from outside.
   */
  private static final String HOLDER =
      """
      set -e
      "$1" link set lo up
      hostname "$2"
      file=$(readlink -m /etc/resolv.conf)
      mount -n -t tmpfs tmpfs /run
      case $file in /run/*) install -D /dev/null "$file" ;; esac
      mount --bind "$3" /etc/resolv.conf
      mount --bind "$4" /etc/hosts
      mount --bind "$5" /etc/nsswitch.conf
      echo ready
      exec cat
      """;

  private static final boolean ROOT = "root".equals(System.getProperty("user.name"));

  private final Path resolvConf = TempFiles.write("resolv.conf", "nameserver 127.0.0.1\n");
  private final Path hosts = TempFiles.write("hosts", "127.0.0.1 localhost " + HOST_NAME + "\n");
  private final Path nsswitch = TempFiles.write("nsswitch.conf", "hosts: files dns\n");
  private final List<Child> children = new ArrayList<>();
  private final List<DnsServer> servers = new ArrayList<>();
  private final Child holder;
  private @Nullable Tunnel tunnel;

  private Namespace() {
    List<String> words = new ArrayList<>(List.of("unshare", "--net", "--mount", "--uts"));
    if (!ROOT) {
      words.add("--map-root-user");
    }
    words.addAll(List.of("sh", "-c", HOLDER, "sh", Prerequisites.program("ip"), HOST_NAME));
    words.addAll(List.of(resolvConf.toString(), hosts.toString(), nsswitch.toString()));
    holder = Command.of(words).start();
    holder.readLine();
  }

  /** Why this machine cannot make one, as {@link Prerequisites#skip} gives it. */
  public static Optional<String> skipReason() {
    return Prerequisites.skipWithout("unshare", "nsenter", "ip").or(Namespace::skipIfRefused);
  }

  public static Namespace create() {
    return new Namespace();
  }

  /** Rewrites /etc/resolv.conf in place. At first it names 127.0.0.1. */
  public Namespace resolvConf(String text) {
    return write(resolvConf, text);
  }

  /** Rewrites /etc/hosts in place. At first it holds localhost and {@link #HOST_NAME}. */
  public Namespace hosts(String text) {
    return write(hosts, text);
  }

  /** Rewrites /etc/nsswitch.conf in place. At first it lists files and dns. */
  public Namespace nsswitch(String text) {
    return write(nsswitch, text);
  }

  public Namespace hostName(String name) {
    command("hostname", name).run().succeeded();
    return this;
  }

  /** Runs iproute2's {@code ip}, which must succeed. */
  public Namespace ip(String arguments) {
    List<String> words = new ArrayList<>(List.of(Prerequisites.program("ip")));
    words.addAll(List.of(arguments.split(" ", -1)));
    Command.of(enter(words, Path.of(""))).run().succeeded();
    return this;
  }

  public Command command(String... words) {
    return Command.of(enter(List.of(words), Path.of("")));
  }

  /** A JVM in here, on the system's resolver. */
  public Jvm jvm(Jdk jdk) {
    return Jvm.on(jdk).withoutHostsFile().in(this);
  }

  /** Starts a process that ends with the namespace. */
  public Child serve(String... words) {
    Child child = command(words).start();
    children.add(child);
    return child;
  }

  /** Starts a scriptable server on port 53 of an address in here. It ends with the namespace. */
  public DnsServer dnsServer(String address) {
    if (tunnel == null) {
      tunnel = new Tunnel(this);
    }
    DnsServer server =
        new DnsServer(
            new InetSocketAddress(Addresses.parse(address), TunnelEnd.PORT), tunnel::open);
    servers.add(server);
    return server;
  }

  @Override
  public void close() {
    if (tunnel != null) {
      tunnel.close();
    }
    servers.forEach(DnsServer::close);
    children.forEach(Child::close);
    holder.close();
  }

  List<String> enter(List<String> command, Path directory) {
    List<String> words = new ArrayList<>();
    words.addAll(List.of("nsenter", "--target", "" + holder.pid(), "--net", "--mount", "--uts"));
    if (!ROOT) {
      words.addAll(List.of("--user", "--preserve-credentials"));
    }
    // Entering a mount namespace moves a process to its root directory.
    words.addAll(List.of("env", "--chdir=" + directory.toAbsolutePath()));
    words.addAll(command);
    return words;
  }

  private static Optional<String> skipIfRefused() {
    try {
      create().close();
      return Optional.empty();
    } catch (AssertionError refused) {
      List<String> lines = String.valueOf(refused.getMessage()).lines().toList();
      return Prerequisites.skip("no private namespaces here: " + lines.get(lines.size() - 1));
    }
  }

  private Namespace write(Path file, String text) {
    try {
      Files.writeString(file, text);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
