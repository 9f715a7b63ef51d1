package io.inetrc.internal.engine;

import io.inetrc.Family;
import io.inetrc.HostEntry.Source;
import io.inetrc.LookupException.Reason;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome;
import io.inetrc.internal.dns.Outcome.Denied;
import io.inetrc.internal.dns.Outcome.Failure;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.dns.Outcome.Trouble;
import io.inetrc.internal.dns.Outcome.Unavailable;
import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.settings.SystemRole;
import io.inetrc.internal.settings.text.Names;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code native} method. */
final class SystemMethod {
  private final Parts parts;
  private final SystemRole role;

  SystemMethod(Parts parts, SystemRole role) {
    this.parts = parts;
    this.role = role;
  }

  Trip addresses(String name, List<Family> families, Trace trace) {
    long start = parts.clock().nanos();
    List<IpAddress> wanted = new ArrayList<>();
    try {
      for (InetAddress found : parts.platform().addresses(name)) {
        IpAddress address = IpAddress.of(found);
        if (families.contains(address.family())) {
          wanted.add(address);
        }
      }
    } catch (UnknownHostException e) {
      return trip(failure(name, e), e, start, trace);
    }
    Outcome outcome =
        wanted.isEmpty()
            ? new Denied(Reason.NO_ADDRESS, "", Outcome.NO_TTL)
            : new Found(wanted, Names.withoutFinalDot(name), List.of(), Outcome.NO_TTL);
    return trip(outcome, null, start, trace);
  }

  Trip name(InetAddress address, Trace trace) {
    long start = parts.clock().nanos();
    try {
      String name = parts.platform().name(address);
      return trip(new Found(List.of(), name, List.of(), Outcome.NO_TTL), null, start, trace);
    } catch (UnknownHostException e) {
      return trip(failure(address.getHostAddress(), e), e, start, trace);
    }
  }

  private Trip trip(Outcome outcome, @Nullable Throwable cause, long start, Trace trace) {
    if (trace != Trace.NONE) {
      trace.system(Outcomes.describe(outcome), parts.clock().nanos() - start);
    }
    return new Trip(outcome, Source.NATIVE, Map.of(), outcome, cause);
  }

  // The JDK passes on only the C library's words.
  private Failure failure(String name, UnknownHostException e) {
    String message = e.getMessage() == null ? name : e.getMessage();
    String words = message.startsWith(name + ": ") ? message.substring(name.length() + 2) : message;
    String detail = words.equals(name) ? "" : "the system says: " + words;
    Reason reason = words.equals(name) ? null : parts.systemWords().reasonIn(words, role);
    if (reason == null) {
      return new Unavailable(Reason.NO_SUCH_NAME, detail, Trouble.UNCLEAR);
    }
    return reason == Reason.SERVER_FAILURE
        ? new Unavailable(reason, detail, Trouble.SILENCE)
        : new Denied(reason, detail, Outcome.NO_TTL);
  }
}
