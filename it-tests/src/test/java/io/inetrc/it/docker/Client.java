package io.inetrc.it.docker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Arrays;

/**
 * A plain application. For a line "lookup N" or "get N" it prints N lines, for "resolve NAME" one.
 */
final class Client {
  static final String NAME = "example.test";
  static final String UNKNOWN = "unknown";

  private Client() {}

  public static void main(String[] args) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line; (line = in.readLine()) != null; ) {
      String[] words = line.split(" ", 2);
      if (words[0].equals("resolve")) {
        System.out.println(lookup(words[1]));
        continue;
      }
      for (int left = Integer.parseInt(words[1]); left > 0; left--) {
        System.out.println(words[0].equals("get") ? get() : lookup(NAME));
      }
    }
  }

  private static String lookup(String name) {
    try {
      return Arrays.stream(InetAddress.getAllByName(name))
          .map(InetAddress::getHostAddress)
          .collect(joining(" "));
    } catch (UnknownHostException e) {
      return UNKNOWN;
    }
  }

  private static String get() throws IOException {
    try (InputStream body = URI.create("http://" + NAME + "/").toURL().openStream()) {
      return new String(body.readAllBytes(), UTF_8);
    }
  }
}
