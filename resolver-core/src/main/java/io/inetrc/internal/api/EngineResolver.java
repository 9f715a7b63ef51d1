package io.inetrc.internal.api;

import io.inetrc.AddressInfo;
import io.inetrc.Family;
import io.inetrc.HostEntry;
import io.inetrc.LookupException;
import io.inetrc.NameInfo;
import io.inetrc.Resolver;
import io.inetrc.internal.engine.Engine;
import io.inetrc.internal.engine.JdkPlatform;
import io.inetrc.internal.observe.LookupEvents;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.SystemDefaults;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.system.HostName;
import io.inetrc.internal.system.ServiceTable;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The public face of an engine. It answers literals itself, and passes names on. */
public final class EngineResolver implements Resolver {
  private final Engine engine;
  private volatile @Nullable ServiceTable services;
  private volatile boolean closed;

  /** Closing the resolver closes the engine. */
  public EngineResolver(Engine engine) {
    this.engine = engine;
  }

  /** Returns one with a new engine, whose {@code native} method is {@code InetAddress}. */
  public static Resolver standalone(Inetrc inetrc) {
    JdkPlatform platform = new JdkPlatform(HostName.find());
    return new EngineResolver(
        new Engine(inetrc, SystemDefaults.ofThisJvm(), platform, Clock.SYSTEM, LookupEvents.NONE));
  }

  @Override
  public List<InetAddress> addresses(String host) throws LookupException {
    return find(host, null);
  }

  @Override
  public List<InetAddress> addresses(String host, Family family) throws LookupException {
    return find(host, Objects.requireNonNull(family));
  }

  @Override
  public InetAddress address(String host, Family family) throws LookupException {
    return addresses(host, family).get(0);
  }

  @Override
  public CompletableFuture<List<InetAddress>> addressesAsync(String host) {
    return findLater(host, null);
  }

  @Override
  public CompletableFuture<List<InetAddress>> addressesAsync(String host, Family family) {
    return findLater(host, Objects.requireNonNull(family));
  }

  @Override
  public CompletableFuture<InetAddress> addressAsync(String host, Family family) {
    return Futures.map(addressesAsync(host, family), addresses -> addresses.get(0));
  }

  @Override
  public HostEntry hostEntry(String host) throws LookupException {
    return entry(host, null);
  }

  @Override
  public HostEntry hostEntry(String host, Family family) throws LookupException {
    return entry(host, Objects.requireNonNull(family));
  }

  @Override
  public HostEntry reverse(InetAddress address) throws LookupException {
    requireOpen();
    return engine.reverse(Literals.unmapped(address));
  }

  @Override
  public List<AddressInfo> addressInfo(@Nullable String host, @Nullable String service)
      throws LookupException {
    requireOpen();
    return new AddressInfos(this, services()).find(host, service);
  }

  @Override
  public NameInfo nameInfo(InetSocketAddress address, NameInfo.Flag... flags)
      throws LookupException {
    requireOpen();
    return new NameInfos(this, services(), this::ownDomain).find(address, List.of(flags));
  }

  @Override
  public String toInetrc() {
    return engine.settings().toInetrc(false);
  }

  @Override
  public void flush() {
    engine.flush(null);
  }

  @Override
  public void close() {
    closed = true;
    engine.close();
  }

  private List<InetAddress> find(String host, @Nullable Family family) throws LookupException {
    requireOpen();
    HostEntry literal = Literals.entry(host, family);
    return literal == null ? List.of(engine.addresses(host, family)) : literal.addresses();
  }

  private CompletableFuture<List<InetAddress>> findLater(String host, @Nullable Family family) {
    requireOpen();
    try {
      HostEntry literal = Literals.entry(host, family);
      return literal == null
          ? Futures.map(engine.addressesAsync(host, family), List::of)
          : CompletableFuture.completedFuture(literal.addresses());
    } catch (LookupException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  private HostEntry entry(String host, @Nullable Family family) throws LookupException {
    requireOpen();
    HostEntry literal = Literals.entry(host, family);
    return literal == null ? engine.hostEntry(host, family) : literal;
  }

  private ServiceTable services() {
    ServiceTable table = services;
    if (table == null) {
      table = ServiceTable.system();
      services = table;
    }
    return table;
  }

  private String ownDomain() {
    return NameInfos.domainOf(HostName.find(), engine.settings());
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the resolver is closed");
    }
  }
}
