package io.inetrc.agent.internal.audit;

import io.inetrc.LookupException;
import io.inetrc.LookupException.Reason;
import io.inetrc.agent.internal.audit.Answer.Kind;
import io.inetrc.internal.engine.Engine;
import io.inetrc.internal.engine.Platform;
import io.inetrc.internal.support.Clock;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** This JVM's own resolver, below its cache, and ours. */
final class LiveSides implements Sides {
  private final Supplier<@Nullable Engine> engine;
  private final Supplier<? extends Platform> jdk;
  private final Clock clock;

  LiveSides(Supplier<@Nullable Engine> engine, Supplier<? extends Platform> jdk, Clock clock) {
    this.engine = engine;
    this.jdk = jdk;
    this.clock = clock;
  }

  @Override
  public Answer jdk(String name) {
    Platform platform = jdk.get();
    long start = clock.nanos();
    try {
      return Answer.found(platform.addresses(name), clock.nanos() - start);
    } catch (UnknownHostException failure) {
      return jdkFailure(String.valueOf(failure.getMessage()), clock.nanos() - start);
    }
  }

  @Override
  public Answer agent(String name) {
    Engine ours = engine();
    long start = clock.nanos();
    try {
      return Answer.found(ours.addresses(name), clock.nanos() - start);
    } catch (LookupException failure) {
      return Answer.failed(kindOf(failure.reason()), failure.getMessage(), clock.nanos() - start);
    } finally {
      // So the next answer is fresh too, and nothing is refreshed outside the audit's own pace.
      ours.flush(name);
    }
  }

  @Override
  public Answer jdkFailure(String message, long nanos) {
    boolean denial = says(message, Reason.NO_SUCH_NAME) || says(message, Reason.NO_ADDRESS);
    boolean outage = says(message, Reason.TIMEOUT);
    Kind kind = denial == outage ? Kind.UNCLEAR : denial ? Kind.DENIAL : Kind.OUTAGE;
    return Answer.failed(kind, message, nanos);
  }

  private boolean says(String message, Reason reason) {
    return message.contains(engine().systemWords(reason));
  }

  private static Kind kindOf(Reason reason) {
    return switch (reason) {
      case NO_SUCH_NAME, NO_ADDRESS -> Kind.DENIAL;
      case TIMEOUT, SERVER_FAILURE, REFUSED -> Kind.OUTAGE;
      case BAD_NAME, NO_SUCH_SERVICE -> Kind.UNCLEAR;
    };
  }

  private Engine engine() {
    return Objects.requireNonNull(engine.get(), "the resolver could not start");
  }
}
