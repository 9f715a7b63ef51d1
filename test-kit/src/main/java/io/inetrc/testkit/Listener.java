package io.inetrc.testkit;

import java.io.IOException;
import java.net.InetSocketAddress;
import org.xbill.DNS.Message;

/** One port, open for DNS over UDP and TCP. */
interface Listener extends AutoCloseable {
  interface Opener {
    Listener open(InetSocketAddress address, Receiver receiver) throws IOException;
  }

  interface Receiver {
    void receive(Query query, Exchange.Peer peer);

    /** A fault in a test's script is shown, and does not end the listening. */
    default void deliver(Message message, boolean overTcp, int sourcePort, Exchange.Peer peer) {
      if (message.getQuestion() == null) {
        return;
      }
      try {
        receive(Query.of(message, overTcp, sourcePort), peer);
      } catch (RuntimeException faultInScript) {
        Thread thread = Thread.currentThread();
        thread.getUncaughtExceptionHandler().uncaughtException(thread, faultInScript);
      }
    }
  }

  int port();

  @Override
  void close();
}
