package io.inetrc.it.ops;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.URLDecoder;
import java.net.UnknownHostException;
import java.util.StringJoiner;

/** Looks up each line of its input, which is URL-encoded. Needs only java.base. */
final class App {
  private App() {}

  public static void main(String[] arguments) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    System.out.println("ready");
    for (String line; (line = in.readLine()) != null; ) {
      System.out.println(lookUp(URLDecoder.decode(line, UTF_8)));
    }
  }

  static String lookUp(String name) {
    try {
      StringJoiner addresses = new StringJoiner(" ");
      for (InetAddress address : InetAddress.getAllByName(name)) {
        addresses.add(address.getHostAddress());
      }
      return addresses.toString();
    } catch (UnknownHostException e) {
      return "unknown";
    }
  }
}
