package io.inetrc.it.clients;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisClient;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.protocol.ProtocolVersion;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/** Five servers that answer every Redis command with their own address, and Lettuce to ask them. */
final class RedisBackends implements AutoCloseable {
  private final List<ServerSocket> listeners = new ArrayList<>();
  private final RedisClient client;

  RedisBackends(String name) throws IOException {
    for (String address : Site.FIVE) {
      ServerSocket listener = new ServerSocket(6379, 50, InetAddress.getByName(address));
      listeners.add(listener);
      new Thread(() -> serve(listener, address)).start();
    }
    client = RedisClient.create("redis://" + name);
    client.setOptions(ClientOptions.builder().protocolVersion(ProtocolVersion.RESP2).build());
  }

  String askOnNewConnection() {
    try (StatefulRedisConnection<String, String> connection = client.connect()) {
      return connection.sync().ping();
    }
  }

  @Override
  public void close() throws IOException {
    client.close();
    for (ServerSocket listener : listeners) {
      listener.close();
    }
  }

  private static void serve(ServerSocket listener, String address) {
    while (!listener.isClosed()) {
      try (Socket socket = listener.accept()) {
        socket.setTcpNoDelay(true);
        var in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
          if (line.startsWith("*")) {
            socket.getOutputStream().write(("+" + address + "\r\n").getBytes(UTF_8));
          }
        }
      } catch (IOException closed) {
        // By the client, or the listener itself, which ends the loop.
      }
    }
  }
}
