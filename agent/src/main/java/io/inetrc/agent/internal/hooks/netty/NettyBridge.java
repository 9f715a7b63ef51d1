package io.inetrc.agent.internal.hooks.netty;

import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.agent.internal.runtime.Lookups;
import io.inetrc.internal.engine.Engine;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Privileged;
import java.lang.invoke.MethodHandles.Lookup;
import java.net.InetrcNettyBridge;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Our end of the bridge. It can be loaded only once its superclass has been defined. */
final class NettyBridge extends InetrcNettyBridge {
  private final AgentRuntime runtime;
  private final Unrecognised unrecognised;
  private final Clearings clearings = new Clearings(Clock.SYSTEM);
  private final ChosenTypes chosenTypes = new ChosenTypes();
  private final NettyLookups lookups;

  // Kept in Netty's own classes, so that nothing of ours holds on to their loader.
  private final ClassValue<AtomicReference<Optional<NettyCopy>>> copies =
      new ClassValue<>() {
        @Override
        protected AtomicReference<Optional<NettyCopy>> computeValue(Class<?> patched) {
          return new AtomicReference<>();
        }
      };

  private NettyBridge(AgentRuntime runtime, Unrecognised unrecognised) {
    this.runtime = runtime;
    this.unrecognised = unrecognised;
    lookups = new NettyLookups(runtime, clearings, chosenTypes);
  }

  static void connect(AgentRuntime runtime, Unrecognised unrecognised) {
    install(new NettyBridge(runtime, unrecognised));
  }

  @Override
  protected boolean answer(
      Lookup caller,
      Object resolver,
      String host,
      Object @Nullable [] additionals,
      Object promise,
      Object cache,
      boolean all) {
    // Additional records, such as a client subnet, ask for an answer that we cannot give.
    if (additionals == null || additionals.length > 0 || lookups.isHandedBack(promise)) {
      return false;
    }
    if (!runtime.isActing()) {
      return false;
    }
    try {
      NettyCopy netty = copyOf(caller);
      if (netty == null) {
        return false;
      }
      Route route = Route.of(netty, resolver, host, engineIfStarted());
      if (route == Route.NETTY) {
        return false;
      }
      lookups.begin(new NettyQuery(netty, resolver, host, additionals, promise, cache, all), route);
      return true;
    } catch (RuntimeException | LinkageError fault) {
      runtime.fault(fault);
      return false;
    }
  }

  @Override
  protected boolean wouldAnswer(Lookup caller, Object resolver, String host) {
    try {
      NettyCopy netty = copyOf(caller);
      return netty != null
          && runtime.isActing()
          && netty.isResolver(resolver)
          && Route.of(netty, resolver, host, engineIfStarted()).asksOurServers();
    } catch (RuntimeException | LinkageError fault) {
      runtime.fault(fault);
      return false;
    }
  }

  @Override
  protected void noteCleared(Object cache, @Nullable String host) {
    clearings.add(cache, host);
  }

  @Override
  protected void noteTypes(Object builder, boolean chosen) {
    chosenTypes.set(builder, chosen);
  }

  @Override
  protected void noteMade(Object builder, Object product) {
    chosenTypes.set(product, chosenTypes.areChosen(builder));
  }

  private @Nullable Engine engineIfStarted() {
    Lookups started = runtime.lookupsIfStarted();
    return started == null ? null : started.engine();
  }

  private @Nullable NettyCopy copyOf(Lookup caller) {
    AtomicReference<Optional<NettyCopy>> known = copies.get(caller.lookupClass());
    Optional<NettyCopy> copy = known.get();
    if (copy == null) {
      copy = Privileged.call(() -> recognise(caller));
      known.set(copy);
    }
    return copy.orElse(null);
  }

  private Optional<NettyCopy> recognise(Lookup caller) {
    try {
      return Optional.of(new NettyCopy(caller));
    } catch (ReflectiveOperationException | RuntimeException | LinkageError difference) {
      unrecognised.report(caller.lookupClass().getName(), difference.toString());
      return Optional.empty();
    }
  }
}
