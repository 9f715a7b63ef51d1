package io.inetrc.agent.internal.hooks.netty;

import io.inetrc.LookupException;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.agent.internal.runtime.Lookups;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.engine.Engine;
import io.inetrc.internal.engine.Freshness;
import io.inetrc.internal.support.DaemonThreads;
import io.inetrc.internal.support.Privileged;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Completes Netty's promises from our resolver, without ever blocking the caller. */
final class NettyLookups {
  private static final ThreadLocal<Object> HANDED_BACK = new ThreadLocal<>();

  private final AgentRuntime runtime;
  private final Clearings clearings;
  private final ChosenTypes chosenTypes;

  // Starting the resolver reads files. The thread ends once that is done.
  private final Executor starter =
      new ThreadPoolExecutor(
          0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), new DaemonThreads("start"));

  NettyLookups(AgentRuntime runtime, Clearings clearings, ChosenTypes chosenTypes) {
    this.runtime = runtime;
    this.clearings = clearings;
    this.chosenTypes = chosenTypes;
  }

  void begin(NettyQuery query, Route route) {
    Lookups started = runtime.lookupsIfStarted();
    if (started != null) {
      ask(started.engine(), query, route);
      return;
    }
    wakeEventLoop(query);
    try {
      starter.execute(() -> startAndAsk(query));
    } catch (OutOfMemoryError noThread) {
      handBack(query);
    }
  }

  /** Whether this thread is passing the promise on to Netty's own code. */
  boolean isHandedBack(Object promise) {
    return HANDED_BACK.get() == promise;
  }

  private void startAndAsk(NettyQuery query) {
    try {
      Lookups lookups = runtime.lookups();
      if (lookups != null) {
        Engine engine = lookups.engine();
        ask(engine, query, Route.of(query.netty(), query.resolver(), query.host(), engine));
        return;
      }
    } catch (RuntimeException | LinkageError fault) {
      runtime.fault(fault);
    }
    handBack(query);
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void ask(Engine engine, NettyQuery query, Route route) {
    boolean absolute = route != Route.AGENT && !engine.hasHostEntry(query.host());
    if (absolute && !route.asksOurServers()) {
      handBack(query);
      return;
    }
    AddressTypes types = query.netty().addressTypes(query.resolver());
    String name = absolute ? query.host() + "." : query.host();
    Freshness freshness =
        query
            .netty()
            .caches
            .freshness(query.cache(), clearings.nanosSince(query.cache(), query.host()));
    CompletableFuture<InetAddress[]> answer =
        Privileged.call(() -> engine.addressesAsync(name, types.family(), freshness));
    if (!answer.isDone()) {
      wakeEventLoop(query);
    }
    answer.whenComplete(
        (addresses, failure) -> {
          try {
            if (failure == null) {
              deliver(query, addresses, types, absolute);
            } else if (!(failure instanceof LookupException unknown)) {
              runtime.fault(failure);
              handBack(query);
            } else if (route.goesOnToNetty(query, unknown, engine)) {
              handBack(query);
            } else {
              query.netty().fail(query.promise(), query.netty().errors.of(query, unknown));
            }
          } catch (UnknownHostException | RuntimeException | LinkageError fault) {
            runtime.fault(fault);
            handBack(query);
          }
        });
  }

  private void deliver(
      NettyQuery query, InetAddress[] addresses, AddressTypes types, boolean rename)
      throws UnknownHostException {
    List<InetAddress> result = new ArrayList<>(addresses.length);
    for (InetAddress address : addresses) {
      result.add(rename ? IpAddress.of(address).toInetAddress(query.host()) : address);
    }
    if (!query.netty().hasDefaultTypes(query.resolver())
        || chosenTypes.areChosen(query.resolver())) {
      result.sort(types.preferredFirst());
    }
    query.netty().succeed(query.promise(), query.all() ? result : result.get(0));
  }

  private void handBack(NettyQuery query) {
    HANDED_BACK.set(query.promise());
    try {
      query.netty().resolve(query);
    } finally {
      HANDED_BACK.remove();
    }
  }

  /**
   * A loop starts its thread at its first task. If that came from one of our threads, the loop
   * would inherit our context class loader and not the application's.
   */
  private static void wakeEventLoop(NettyQuery query) {
    try {
      query.netty().eventLoop(query.resolver()).execute(() -> {});
    } catch (RejectedExecutionException shutDown) {
      // The promise can be completed all the same.
    }
  }
}
