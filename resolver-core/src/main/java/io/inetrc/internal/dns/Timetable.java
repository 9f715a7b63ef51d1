package io.inetrc.internal.dns;

import io.inetrc.internal.support.Clock;
import java.util.List;

/**
 * When glibc would have sent each query of an inquiry, given the failures so far. It asks one
 * server at a time, {@code retry} rounds long. We ask sooner, but the last query to each server
 * goes no sooner than glibc's and we give up when it would, so we outlast every blip that it does.
 */
final class Timetable {
  private static final int GLIBC_SERVERS = 3;

  private final List<ServerQueries> servers;
  private final long start;
  private final long timeout;
  private final int rounds;

  Timetable(List<ServerQueries> servers, long start, long timeout, int rounds) {
    this.servers = servers;
    this.start = start;
    this.timeout = timeout;
    this.rounds = rounds;
  }

  long end() {
    long end = turn(0, rounds);
    for (int i = 0; i < servers.size(); i++) {
      ServerQueries each = servers.get(i);
      // Over TCP glibc waits without end, so a late switch to it must not find the time used up.
      if (each.isOverTcp() && each.isWaiting()) {
        end = Clock.later(end, each.askedAt() + timeout);
      }
    }
    return end;
  }

  /** The moment of the server's turn from which it has {@code left} turns, that one included. */
  long turnWithLeft(int server, int left) {
    return turn(server, Math.max(0, rounds - left));
  }

  private long turn(int server, int round) {
    long moment = start;
    for (int i = 0; i < servers.size(); i++) {
      moment += servers.get(i).timeFor(i < server ? round + 1 : round, waitFor(i));
    }
    return moment;
  }

  private long waitFor(int server) {
    if (server == 0 || servers.size() > GLIBC_SERVERS || timeout % Clock.SECOND != 0) {
      return timeout;
    }
    long seconds = ((timeout / Clock.SECOND) << server) / servers.size();
    return Math.max(1, seconds) * Clock.SECOND;
  }
}
