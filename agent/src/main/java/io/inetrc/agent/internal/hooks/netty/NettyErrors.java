package io.inetrc.agent.internal.hooks.netty;

import static io.inetrc.agent.internal.hooks.netty.Members.call;

import io.inetrc.LookupException;
import io.inetrc.agent.internal.runtime.JdkExceptions;
import io.inetrc.internal.support.Printable;
import java.lang.invoke.MethodHandle;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/** Makes the failure that one copy of Netty would have given: its words, and its cause. */
final class NettyErrors {
  private final MethodHandle newTimeout;
  private final MethodHandle newQuestion;
  private final Object typeA;
  private final Object typeAaaa;
  private final @Nullable Throwable noSuchName;
  private final @Nullable Throwable serverFailure;

  NettyErrors(Members netty) throws ReflectiveOperationException {
    Class<?> timeout = netty.type("DnsNameResolverTimeoutException");
    Class<?> question = timeout.getMethod("question").getReturnType();
    Class<?> recordType = question.getMethod("type").getReturnType();
    Class<?> usualQuestion =
        Class.forName(
            question.getPackageName() + ".DefaultDnsQuestion", false, question.getClassLoader());
    newTimeout = netty.constructor(timeout, InetSocketAddress.class, question, String.class);
    newQuestion = netty.constructor(usualQuestion, String.class, recordType);
    typeA = call(netty.getter(recordType, "A"));
    typeAaaa = call(netty.getter(recordType, "AAAA"));
    noSuchName = sharedCause(netty, "NXDOMAIN_CAUSE_QUERY_FAILED_EXCEPTION");
    serverFailure = sharedCause(netty, "SERVFAIL_QUERY_FAILED_EXCEPTION");
  }

  UnknownHostException of(NettyQuery query, LookupException failure) {
    AddressTypes types = query.netty().addressTypes(query.resolver());
    String words = JdkExceptions.ourWords(failure);
    UnknownHostException exception =
        new UnknownHostException(
            "Failed to resolve '%s' %s [%s]"
                .formatted(Printable.of(query.host()), types.records, words));
    String details = String.valueOf(failure.getMessage());
    exception.initCause(
        switch (failure.reason()) {
          case NO_SUCH_NAME -> noSuchName;
          case SERVER_FAILURE -> details.contains("SERVFAIL") ? serverFailure : null;
          case TIMEOUT -> timeout(query, types, words);
          // Netty's socket is not connected, so it sits out a server that is not there.
          case REFUSED -> details.contains("REFUSED") ? null : timeout(query, types, words);
          default -> null;
        });
    return exception;
  }

  private Throwable timeout(NettyQuery query, AddressTypes types, String words) {
    Object type = types == AddressTypes.IPV6_ONLY ? typeAaaa : typeA;
    Object question = call(newQuestion, query.host(), type);
    return (Throwable) call(newTimeout, query.netty().firstServer(query), question, words);
  }

  /** Older versions give no cause for a reply. */
  private static @Nullable Throwable sharedCause(Members netty, String field) {
    try {
      Members context = netty.in("DnsResolveContext");
      return (Throwable) call(context.getter(context.home(), field));
    } catch (ReflectiveOperationException older) {
      return null;
    }
  }
}
