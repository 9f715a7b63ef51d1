package io.inetrc.internal.dns;

import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Scheduler;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Goes on listening for the family that had not answered when the caller was given the other. */
final class LateFamilies {
  // A server that never answers AAAA must not tie up all the background threads.
  private static final int MAX_LISTENING = 32;

  private final Scheduler scheduler;
  private final Semaphore places = new Semaphore(MAX_LISTENING);

  LateFamilies(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /**
   * Takes over the conversation and returns {@code found} with its completion, or returns null if
   * there is no room.
   */
  @Nullable Found await(Found found, Candidate candidate, Conversation conversation) {
    if (!places.tryAcquire()) {
      return null;
    }
    conversation.stopTracing();
    CompletableFuture<Found> completion = new CompletableFuture<>();
    if (!scheduler.tryInBackground(() -> listen(candidate, conversation, completion))) {
      places.release();
      return null;
    }
    return new Found(
        found.addresses(),
        found.canonicalName(),
        found.aliases(),
        found.ttl(),
        found.unanswered(),
        completion);
  }

  private void listen(
      Candidate candidate, Conversation conversation, CompletableFuture<Found> completion) {
    long timeout = conversation.settings.timeoutMillis() * Clock.MILLISECOND;
    long limit = Clock.earlier(conversation.clock.nanos() + timeout, conversation.deadline);
    try (conversation) {
      conversation.run(candidate, now -> candidate.isComplete(), limit);
      if (candidate.outcome() instanceof Found whole && whole.unanswered() == null) {
        completion.complete(whole);
      }
    } catch (IOException noSockets) {
      // The next refresh asks again.
    } finally {
      places.release();
    }
  }
}
