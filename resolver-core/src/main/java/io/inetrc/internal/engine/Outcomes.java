package io.inetrc.internal.engine;

import io.inetrc.LookupException;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome;
import io.inetrc.internal.dns.Outcome.Failure;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.support.Printable;
import java.net.InetAddress;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Results in words. */
final class Outcomes {
  private Outcomes() {}

  static String describe(Outcome outcome) {
    if (outcome instanceof Failure failed) {
      String reason = failed.reason().description();
      return failed.detail().isEmpty() ? reason : reason + " (" + failed.detail() + ")";
    }
    Found found = (Found) outcome;
    StringJoiner text = new StringJoiner(" ").setEmptyValue(found.canonicalName());
    found.addresses().forEach(address -> text.add(address.toString()));
    return text.toString();
  }

  static String describe(InetAddress[] addresses) {
    StringJoiner text = new StringJoiner(" ");
    for (InetAddress address : addresses) {
      text.add(IpAddress.of(address).toString());
    }
    return text.toString();
  }

  static LookupException exception(String subject, Failure failure, @Nullable Throwable cause) {
    String message = Printable.of(subject + ": " + describe(failure));
    LookupException exception = new LookupException(failure.reason(), message);
    if (cause != null) {
      exception.initCause(cause);
    }
    return exception;
  }
}
