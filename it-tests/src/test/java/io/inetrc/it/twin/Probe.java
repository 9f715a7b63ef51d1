package io.inetrc.it.twin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.StringJoiner;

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

  private static String answer(String question) {
    try {
      return lookUp(question);
    } catch (UnknownHostException e) {
      return UNKNOWN;
    } catch (RuntimeException e) {
      return e.getClass().getName();
    }
  }

  @SuppressWarnings("AddressSelection") // Each of these has one address.
  static String lookUp(String question) throws UnknownHostException {
    if (question.equals(LOCAL_HOST)) {
      return InetAddress.getLocalHost().toString();
    }
    if (question.startsWith(REVERSE)) {
      return InetAddress.getByName(question.substring(REVERSE.length())).getHostName();
    }
    if (question.startsWith(CANONICAL)) {
      return InetAddress.getByName(question.substring(CANONICAL.length())).getCanonicalHostName();
    }
    StringJoiner answer = new StringJoiner(" ");
    for (InetAddress address : InetAddress.getAllByName(question)) {
      answer.add(describe(address, question));
    }
    return answer.toString();
  }

  /** The name that an address carries shows only if it is not the one asked for. */
  private static String describe(InetAddress address, String name) {
    String text = address.toString();
    return text.startsWith(name + "/") ? address.getHostAddress() : text;
  }
}
