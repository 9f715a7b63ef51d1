package io.inetrc;

import static java.util.stream.Collectors.joining;

import io.inetrc.internal.support.Printable;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;

/**
 * Writes an inetrc from Java values, one term for each call. The terms mean what they do in a file,
 * and {@link #build} checks them in the same way. What is not set comes from the system.
 */
public final class ResolverBuilder {
  /** A place to look for a name. */
  public enum Method {
    /** The {@link #host} entries, then the hosts file. */
    FILE,
    /** The name servers. */
    DNS,
    /** The JVM's own resolver. */
    NATIVE
  }

  /** How the addresses of each family are arranged. */
  public enum Order {
    /** As the server gave them. */
    PRESERVE,
    /** In a new random order on every lookup. */
    SHUFFLE,
    /** With the next address first on every lookup. */
    ROTATE
  }

  private final StringBuilder inetrc = new StringBuilder();

  ResolverBuilder() {}

  /** Sets the methods to try, in order. */
  public ResolverBuilder lookup(Method... methods) {
    return term("lookup", Arrays.stream(methods).map(ResolverBuilder::atom).toList());
  }

  /**
   * Adds a name server. Those added replace resolv.conf's.
   *
   * @throws SettingsException if the socket address is unresolved
   */
  public ResolverBuilder nameserver(InetSocketAddress server) {
    if (server.isUnresolved()) {
      throw new SettingsException("nameserver: expected an address, found " + quote("" + server));
    }
    return term("nameserver", quote(Addresses.format(server.getAddress())), server.getPort());
  }

  /** Adds search domains. They replace resolv.conf's; with no argument, there are none. */
  public ResolverBuilder search(String... domains) {
    return term("search", quoteAll(domains));
  }

  /** Adds an entry for {@link Method#FILE}. A name may be a pattern such as {@code *.test}. */
  public ResolverBuilder host(InetAddress address, String... names) {
    return term("host", quote(Addresses.format(address)), quoteAll(names));
  }

  /** Reads this hosts file instead of the system's. */
  public ResolverBuilder hostsFile(Path file) {
    return term("hosts_file", quote(file.toString()));
  }

  /** Reads this resolv.conf instead of the system's. */
  public ResolverBuilder resolvConf(Path file) {
    return term("resolv_conf", quote(file.toString()));
  }

  /** Sets the order of all names. */
  public ResolverBuilder order(Order order) {
    return term("order", atom(order));
  }

  /** Sets the order of one name, or with {@code *.suffix} of every name below the suffix. */
  public ResolverBuilder order(String pattern, Order order) {
    return term("order", quote(pattern), atom(order));
  }

  /** Sets the timeout, in whole milliseconds. A DNS lookup ends after {@link #retry} times this. */
  public ResolverBuilder timeout(Duration timeout) {
    return term("timeout", plain(seconds(timeout).movePointRight(3)));
  }

  /** Sets how many times the {@link #timeout} a DNS lookup may take. */
  public ResolverBuilder retry(int attempts) {
    return term("retry", attempts);
  }

  /** Sets how many names are cached; 0 turns the cache off. */
  public ResolverBuilder cacheSize(int names) {
    return term("cache_size", names);
  }

  /** Caps the TTL of every answer, in whole seconds. */
  public ResolverBuilder maxTtl(Duration cap) {
    return term("max_ttl", plain(seconds(cap)));
  }

  /** Adds any terms as inetrc text, each closed by its dot: {@code "{serve_stale, 0}."}. */
  public ResolverBuilder terms(String text) {
    inetrc.append(text).append('\n');
    return this;
  }

  /**
   * Returns a new resolver. The builder can be used again.
   *
   * @throws SettingsException if a value is bad; the message shows its term
   */
  public Resolver build() {
    return Resolver.fromText(inetrc.toString());
  }

  private ResolverBuilder term(String name, Object... values) {
    return terms(
        Arrays.stream(values)
            .map(Object::toString)
            .collect(joining(", ", "{" + name + ", ", "}.")));
  }

  private static String atom(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static String quoteAll(String[] texts) {
    return Arrays.stream(texts).map(ResolverBuilder::quote).toList().toString();
  }

  /** Printable's escapes are Erlang's. */
  private static String quote(String text) {
    return '"' + Printable.of(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  /** Keeps a fraction, so that it is refused rather than rounded away. */
  private static BigDecimal seconds(Duration duration) {
    return BigDecimal.valueOf(duration.toSeconds())
        .add(BigDecimal.valueOf(duration.toNanosPart(), 9));
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
