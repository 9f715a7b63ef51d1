package io.inetrc.internal.dns;

import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.settings.DnsSettings;
import io.inetrc.internal.support.Unguessable;
import java.io.IOException;
import java.nio.channels.DatagramChannel;
import java.nio.channels.Selector;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Loads the codec and the socket classes before the first query, sending nothing. Otherwise that
 * time would count against the server, and virtual threads that met in a class initialiser would be
 * pinned.
 */
final class WarmUp {
  private static final byte REPLY_FLAG = (byte) 0x80;

  private final ReentrantLock lock = new ReentrantLock();
  private volatile boolean done;

  void ensureDone(DnsSettings settings) {
    if (done) {
      return;
    }
    lock.lock();
    try {
      if (!done) {
        load(settings);
        done = true;
      }
    } finally {
      lock.unlock();
    }
  }

  private static void load(DnsSettings settings) {
    int id = Unguessable.next16Bits();
    Question question = new Question("", Wire.A);
    byte[] echo = question.toQuery(id, true, settings);
    echo[2] |= REPLY_FLAG;
    ReplyReader.read(
        question, Objects.requireNonNull(Reply.parse(echo)), Outcome.Basis.NONE, Trace.NONE);
    try {
      Selector.open().close();
      DatagramChannel.open().close();
    } catch (IOException e) {
      // The lookup meets the same fault, and reports it.
    }
  }
}
