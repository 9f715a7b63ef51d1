package io.inetrc.it.docker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;

/** Runs in a container and answers each request with the address that it arrived at. */
final class Backend {
  private Backend() {}

  public static void main(String[] args) throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress(80), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            byte[] body = exchange.getLocalAddress().getAddress().getHostAddress().getBytes(UTF_8);
            exchange.getResponseHeaders().set("Connection", "close");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
          }
        });
    server.start();
    System.out.println("ready");
    // The input ends with the test's JVM, so that no container outlives even a killed one.
    System.in.readAllBytes();
    server.stop(0);
  }
}
