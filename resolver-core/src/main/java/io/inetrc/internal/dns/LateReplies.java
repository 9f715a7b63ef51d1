package io.inetrc.internal.dns;

import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.support.Scheduler;
import io.inetrc.internal.transport.Network.CannotAsk;
import java.util.concurrent.Semaphore;

/** Goes on with a search whose caller has left, for as long as a late reply may change it. */
final class LateReplies {
  // A server that never answers AAAA must not tie up all the background threads.
  private static final int MAX_LISTENING = 32;

  private final Scheduler scheduler;
  private final Semaphore places = new Semaphore(MAX_LISTENING);

  LateReplies(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /** Takes over the conversation, or returns false if there is no room. */
  boolean await(Search search, Findings given, Conversation conversation) {
    if (!places.tryAcquire()) {
      return false;
    }
    conversation.stopTracing();
    if (!scheduler.tryInBackground(() -> listen(search, given, conversation))) {
      places.release();
      return false;
    }
    return true;
  }

  private void listen(Search search, Findings given, Conversation conversation) {
    int outcomesTold = conversation.outcomes;
    boolean provisional = isProvisional(given);
    try (conversation) {
      while (true) {
        search.advance();
        if (search.isReady()) {
          Findings findings = search.findings();
          if (conversation.outcomes != outcomesTold || (provisional && !isProvisional(findings))) {
            outcomesTold = conversation.outcomes;
            provisional = isProvisional(findings);
            conversation.asker.revised(findings);
          }
          if (!search.isOpen()) {
            search.stop();
            return;
          }
        }
        conversation.awaitNextPass();
      }
    } catch (CannotAsk shortage) {
      // The next refresh asks again.
    } finally {
      places.release();
    }
  }

  private static boolean isProvisional(Findings findings) {
    return findings.outcome() instanceof Found found && found.basis().provisional();
  }
}
