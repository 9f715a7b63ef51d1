package io.inetrc.it.clients;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.uring.IoUring;
import io.netty.channel.uring.IoUringIoHandler;
import io.netty.channel.uring.IoUringSocketChannel;

/** Apart from the other transports, because only Netty 4.2 has it. */
final class IoUringChecks {
  public void ioUring() throws Exception {
    assumeTrue(IoUring.isAvailable(), () -> "no io_uring: " + IoUring.unavailabilityCause());
    TransportChecks.learns(
        new Site(),
        new MultiThreadIoEventLoopGroup(1, IoUringIoHandler.newFactory()),
        IoUringSocketChannel.class);
  }
}
