package io.inetrc.it.differential;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;

/** A plain application that prints a line of answer for each line of question. */
final class Probe {
  static final String REVERSE = "reverse of ";
  static final String CANONICAL = "canonical name of ";
  static final String LOCAL_HOST = "the local host";
  static final String UNKNOWN = "unknown";

  private Probe() {}

  public static void main(String[] args) {
    new BufferedReader(new InputStreamReader(System.in, UTF_8))
        .lines()
        .map(Probe::answer)
        .forEach(System.out::println);
  }

  @SuppressWarnings("AddressSelection") // Each of these has one address.
  private static String answer(String question) {
    try {
      if (question.equals(LOCAL_HOST)) {
        return InetAddress.getLocalHost().toString();
      }
      if (question.startsWith(REVERSE)) {
        return InetAddress.getByName(question.substring(REVERSE.length())).getHostName();
      }
      if (question.startsWith(CANONICAL)) {
        return InetAddress.getByName(question.substring(CANONICAL.length())).getCanonicalHostName();
      }
      return Arrays.stream(InetAddress.getAllByName(question))
          .map(address -> describe(address, question))
          .collect(joining(" "));
    } catch (UnknownHostException e) {
      return UNKNOWN;
    } catch (RuntimeException e) {
      return e.getClass().getName();
    }
  }

  /** The name that an address carries shows only if it is not the one asked for. */
  private static String describe(InetAddress address, String name) {
    String text = address.toString();
    return text.startsWith(name + "/") ? address.getHostAddress() : text;
  }
}
