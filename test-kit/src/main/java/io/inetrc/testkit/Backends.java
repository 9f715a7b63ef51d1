package io.inetrc.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * HTTP servers on several addresses and one port. Each answers any request with its own address,
 * counts it, and closes the connection unless told to keep it.
 */
public final class Backends implements AutoCloseable {
  /** A port that is free on the first address may be taken on another. */
  private static final int BIND_ATTEMPTS = 20;

  static {
    // Otherwise each reply on a kept connection waits 40 ms for an acknowledgement.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  private final List<String> addresses;
  private final Map<String, HttpServer> servers = new HashMap<>();
  private final Map<String, Integer> counts = new LinkedHashMap<>();
  private volatile boolean keepAlive;
  private int port;

  private Backends(List<String> addresses) {
    this.addresses = addresses;
    resetCounts();
  }

  /** Linux has all of 127.0.0.0/8; macOS has only 127.0.0.1 unless aliases were added. */
  public static Backends start(String... addresses) {
    for (int attempt = 1; ; attempt++) {
      Backends backends = new Backends(List.of(addresses));
      try {
        backends.addresses.forEach(backends::restart);
        return backends;
      } catch (UncheckedIOException e) {
        backends.close();
        if (attempt == BIND_ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  public synchronized int port() {
    return port;
  }

  public String[] addresses() {
    return addresses.toArray(String[]::new);
  }

  public Backends keepAlive(boolean on) {
    keepAlive = on;
    return this;
  }

  /** Requests by address, in the order the addresses were given, with zeros. */
  public Map<String, Integer> counts() {
    synchronized (counts) {
      return new LinkedHashMap<>(counts);
    }
  }

  public void resetCounts() {
    synchronized (counts) {
      addresses.forEach(address -> counts.put(address, 0));
    }
  }

  /** From now on, connections to this address are refused. */
  public synchronized void stop(String address) {
    HttpServer server = servers.remove(address);
    if (server != null) {
      server.stop(0);
    }
  }

  public synchronized void restart(String address) {
    stop(address);
    try {
      HttpServer server =
          HttpServer.create(new InetSocketAddress(Addresses.parse(address), port), 1024);
      server.createContext("/", exchange -> serve(address, exchange));
      // The server's thread is a daemon only if the thread that starts it is one.
      Daemon.join(Daemon.start("backend", server::start));
      servers.put(address, server);
      port = server.getAddress().getPort();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot listen on " + address, e);
    }
  }

  @Override
  public void close() {
    addresses.forEach(this::stop);
  }

  private void serve(String address, HttpExchange exchange) throws IOException {
    try (exchange) {
      synchronized (counts) {
        counts.merge(address, 1, Integer::sum);
      }
      if (!keepAlive) {
        exchange.getResponseHeaders().set("Connection", "close");
      }
      byte[] body = address.getBytes(UTF_8);
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
