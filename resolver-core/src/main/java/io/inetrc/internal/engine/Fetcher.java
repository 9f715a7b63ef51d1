package io.inetrc.internal.engine;

import io.inetrc.HostEntry.Source;
import io.inetrc.LookupException.Reason;
import io.inetrc.internal.cache.Cache;
import io.inetrc.internal.dns.Outcome.Failed;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.support.Log;
import java.util.Arrays;
import java.util.HashSet;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Makes one trip down the chain, and brings the cache up to date with the result. */
final class Fetcher {
  private final Chain chain;
  private final Answers answers;
  private final Cache<CachedAnswer> cache;
  private final Parts parts;

  Fetcher(Chain chain, Answers answers, Cache<CachedAnswer> cache, Parts parts) {
    this.chain = chain;
    this.answers = answers;
    this.cache = cache;
    this.parts = parts;
  }

  Answer fetch(Request request, long queuedNanos, Trace trace) {
    Chain.Result result =
        chain.addresses(
            request.spelled(),
            answers.kind(request),
            answers.families(request).asked(),
            queuedNanos,
            trace);
    CachedAnswer old = cache.peek(request.key());
    if (result.outcome() instanceof Found found) {
      Answer previous = old == null ? null : old.answer;
      Answer answer = answers.found(request, found, result.source(), previous, trace);
      completeLater(request, store(request, old, answer), found.completion());
      return answer;
    }
    Failed failure = (Failed) result.outcome();
    if (!failure.isDenial() && old != null && isDeniedByItsSource(old.answer, result, failure)) {
      failure = new Failed(Reason.NO_SUCH_NAME, failure.detail(), 0);
    }
    Answer answer = answers.failed(request, failure, result.source(), trace);
    if (failure.isDenial()) {
      store(request, old, answer);
    }
    return answer;
  }

  // That ends the old answer's use, although another candidate or method could not be asked.
  private static boolean isDeniedByItsSource(Answer old, Chain.Result result, Failed failure) {
    return old.source() == Source.NATIVE
        ? result.systemDenies()
        : failure.denied().stream().anyMatch(old.askedName()::equalsIgnoreCase);
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void completeLater(
      Request request, @Nullable CachedAnswer partial, @Nullable CompletableFuture<Found> whole) {
    if (partial == null || whole == null) {
      return;
    }
    whole.thenAccept(
        found -> {
          Answer answer = answers.found(request, found, Source.DNS, null, Trace.NONE);
          // The family that came first is as old as it was.
          long expiry = partial.answer.lifetime().expiresAt();
          store(
              request,
              partial,
              answer.with(answer.ordering(), answer.lifetime().expiringBy(expiry)));
        });
  }

  private @Nullable CachedAnswer store(Request request, @Nullable CachedAnswer old, Answer answer) {
    CachedAnswer entry =
        answer.lifetime().isUsable(parts.clock().nanos())
            ? new CachedAnswer(request, answer)
            : null;
    if ((entry == null && old == null) || !cache.replace(request.key(), old, entry)) {
      return null;
    }
    if (old != null) {
      logChange(request.name(), old.answer, answer, parts.log());
    }
    return entry;
  }

  private static void logChange(String name, Answer before, Answer after, Log log) {
    if (log.showsInfo()
        && !new HashSet<>(Arrays.asList(before.addresses()))
            .equals(new HashSet<>(Arrays.asList(after.addresses())))) {
      log.infoLater(name + " changed from " + describe(before) + " to " + describe(after));
    }
  }

  private static String describe(Answer answer) {
    return answer.failure() != null ? "no address" : Outcomes.describe(answer.addresses());
  }
}
