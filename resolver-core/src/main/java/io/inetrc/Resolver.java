package io.inetrc;

import io.inetrc.internal.api.EngineResolver;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.system.HostName;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Looks up names and addresses, with settings, a cache and daemon threads of its own. Make one,
 * share it between threads, and close it when done.
 *
 * <pre>{@code
 * try (Resolver resolver = Resolver.fromText("{order, shuffle}.")) {
 *   List<InetAddress> addresses = resolver.addresses("db.internal");
 * }
 * }</pre>
 *
 * <p>A host is a name, or a literal that {@link Addresses#parse(String)} takes; IPv6 may stand in
 * brackets. A literal needs no lookup. The addresses of a name carry that name as it was spelled.
 * Where no family is given, the families and their order follow {@code java.net.preferIPv4Stack},
 * {@code java.net.preferIPv6Addresses} and the {@code inet6} term.
 *
 * <p>Methods may be added to this interface, so implement it only in tests.
 */
public interface Resolver extends AutoCloseable {

  /** Returns a resolver with the system's settings: resolv.conf, hosts and nsswitch.conf. */
  static Resolver system() {
    return EngineResolver.standalone(Inetrc.empty());
  }

  /**
   * Returns a resolver with an inetrc's terms on top of the system's settings. It follows later
   * changes to the file.
   *
   * @throws SettingsException if the file cannot be read, does not parse or holds a bad value
   */
  static Resolver fromFile(Path inetrc) {
    return EngineResolver.standalone(Inetrc.fromFile(inetrc));
  }

  /**
   * Returns a resolver with these inetrc terms on top of the system's settings.
   *
   * @throws SettingsException if the text does not parse or holds a bad value
   */
  static Resolver fromText(String inetrc) {
    return EngineResolver.standalone(Inetrc.fromText(inetrc));
  }

  /** Returns a builder that starts from the system's settings. */
  static ResolverBuilder builder() {
    return new ResolverBuilder();
  }

  /**
   * Returns this machine's name as the system has it, or {@code localhost} if it has none. Unlike
   * {@link InetAddress#getLocalHost}, it asks no server and never fails.
   */
  static String hostName() {
    return HostName.find();
  }

  /**
   * Returns all addresses of a host, at least one, in the order that the settings ask for. This is
   * the shape of OkHttp's {@code Dns}: pass it {@code resolver::addresses}.
   *
   * @throws LookupException if there is none
   */
  List<InetAddress> addresses(String host) throws LookupException;

  /**
   * Returns a host's addresses of one family.
   *
   * @throws LookupException if there is none
   */
  List<InetAddress> addresses(String host, Family family) throws LookupException;

  /**
   * Returns the first of {@link #addresses(String, Family)}.
   *
   * @throws LookupException if there is none
   */
  InetAddress address(String host, Family family) throws LookupException;

  /**
   * Does what {@link #addresses(String)} does, without blocking. The future fails with a {@link
   * LookupException}. It is complete on return if the answer was at hand, and otherwise completes
   * on one of the resolver's threads.
   */
  CompletableFuture<List<InetAddress>> addressesAsync(String host);

  /** Does what {@link #addressesAsync(String)} does, for one family. */
  CompletableFuture<List<InetAddress>> addressesAsync(String host, Family family);

  /** Gives the first of {@link #addressesAsync(String, Family)}. */
  CompletableFuture<InetAddress> addressAsync(String host, Family family);

  /**
   * Returns a host's addresses with its canonical name, aliases, remaining TTL and source. A
   * literal is its own canonical name, and has a TTL of zero.
   *
   * @throws LookupException if the host has no address
   */
  HostEntry hostEntry(String host) throws LookupException;

  /**
   * Does what {@link #hostEntry(String)} does, for one family.
   *
   * @throws LookupException if the host has no such address
   */
  HostEntry hostEntry(String host, Family family) throws LookupException;

  /**
   * Finds the name of an address. The answer is not cached. Whoever owns the address may claim any
   * name for it, so look that name up in turn before trusting it.
   *
   * @throws LookupException if no name is found
   */
  HostEntry reverse(InetAddress address) throws LookupException;

  /**
   * Returns the ways to reach a service on a host, as C's {@code getaddrinfo} does. Each address
   * comes once for each protocol under which the services file lists the service. With a port
   * number, or no service, it comes for TCP, UDP and raw IP.
   *
   * @param host a host, or null for 127.0.0.1 and ::1
   * @param service a name from {@link Services#system}, a port number, or null for port 0
   * @throws LookupException if the host has no address or the service is unknown
   * @throws IllegalArgumentException if both are null
   */
  List<AddressInfo> addressInfo(@Nullable String host, @Nullable String service)
      throws LookupException;

  /**
   * Names the host and the service of a socket address, as C's {@code getnameinfo} does.
   *
   * @throws LookupException if the servers could not tell whether the address has a name, or {@link
   *     NameInfo.Flag#NAMEREQD} is given and it has none
   * @throws IllegalArgumentException if the socket address is unresolved
   */
  NameInfo nameInfo(InetSocketAddress address, NameInfo.Flag... flags) throws LookupException;

  /** Returns all settings in force, defaults too, as text that {@link #fromText} takes. */
  String toInetrc();

  /** Forgets all cached answers. */
  void flush();

  /**
   * Ends the threads and closes the sockets, once the lookups under way are done. Later lookups
   * throw {@link IllegalStateException}.
   */
  @Override
  void close();
}
