package io.inetrc.pools.app;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.channels.SocketChannel;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;

/** The servers of each client's block, but for PostgreSQL and Redis, which are processes. */
final class Servers {
  private final Ledger ledger;
  private final HttpBackends http;
  private final List<Closeable> held = new ArrayList<>();

  Servers(Ledger ledger) {
    this.ledger = ledger;
    http = new HttpBackends(ledger);
  }

  void start(Driver driver) throws IOException, GeneralSecurityException {
    for (int host = 1; host <= Driver.LIVE_HOSTS; host++) {
      String address = driver.address(host);
      switch (driver.service) {
        case HTTP -> http.serve(address);
        case HTTPS -> http.serveTls(address);
        case GRPC -> GrpcCalls.serve(address, ledger);
        case SOCKS -> {
          http.serve(address);
          SocksRelay.serve(address);
        }
        case POSTGRES, REDIS -> {}
      }
    }
    silence(new InetSocketAddress(driver.address(Driver.SILENT_HOST), driver.service.port));
  }

  /** Linux drops the SYNs for a listener whose queue is full. */
  private void silence(InetSocketAddress address) throws IOException {
    ServerSocket listener = new ServerSocket();
    held.add(listener);
    listener.bind(address, 1);
    for (int i = 0; i < 2; i++) {
      held.add(SocketChannel.open(address));
    }
  }
}
