package io.inetrc.demo;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;

/** The application: it fetches a URL a number of times and knows nothing of the agent. */
final class Client {
  private Client() {}

  public static void main(String[] args) throws IOException {
    URL url = URI.create(args[0]).toURL();
    for (int left = Integer.parseInt(args[1]); left > 0; left--) {
      try (InputStream body = url.openStream()) {
        body.readAllBytes();
      }
    }
  }
}
