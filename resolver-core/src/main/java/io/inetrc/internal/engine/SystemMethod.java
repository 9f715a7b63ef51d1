package io.inetrc.internal.engine;

import io.inetrc.Family;
import io.inetrc.LookupException.Reason;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome;
import io.inetrc.internal.dns.Outcome.Failed;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.support.Clock;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;

/** The {@code native} method. */
final class SystemMethod {
  private final Platform platform;
  private final Clock clock;

  SystemMethod(Platform platform, Clock clock) {
    this.platform = platform;
    this.clock = clock;
  }

  Outcome addresses(String name, List<Family> families, Trace trace) {
    long start = clock.nanos();
    Outcome outcome;
    try {
      List<IpAddress> wanted = new ArrayList<>();
      for (InetAddress found : platform.addresses(name)) {
        IpAddress address = IpAddress.of(found);
        if (families.contains(address.family())) {
          wanted.add(address);
        }
      }
      outcome =
          wanted.isEmpty()
              ? new Failed(Reason.NO_ADDRESS, "", Outcome.NO_TTL)
              : new Found(wanted, Request.withoutFinalDot(name), List.of(), Outcome.NO_TTL);
    } catch (UnknownHostException e) {
      outcome = failure(name, e);
    }
    trace.system(Outcomes.describe(outcome), clock.nanos() - start);
    return outcome;
  }

  Outcome name(InetAddress address, Trace trace) {
    long start = clock.nanos();
    Outcome outcome;
    try {
      outcome = new Found(List.of(), platform.name(address), List.of(), Outcome.NO_TTL);
    } catch (UnknownHostException e) {
      outcome = failure(address.getHostAddress(), e);
    }
    trace.system(Outcomes.describe(outcome), clock.nanos() - start);
    return outcome;
  }

  // The JDK passes on only the C library's words. These are EAI_AGAIN's on Linux and Windows.
  private static Failed failure(String name, UnknownHostException e) {
    String message = e.getMessage() == null ? name : e.getMessage();
    String words = message.startsWith(name + ": ") ? message.substring(name.length() + 2) : message;
    String detail = words.equals(name) ? "" : "the system says: " + words;
    boolean temporary =
        words.contains("Temporary failure")
            || words.contains("Try again")
            || words.contains("temporary error");
    return temporary
        ? new Failed(Reason.SERVER_FAILURE, detail, 0)
        : new Failed(Reason.NO_SUCH_NAME, detail, Outcome.NO_TTL);
  }
}
