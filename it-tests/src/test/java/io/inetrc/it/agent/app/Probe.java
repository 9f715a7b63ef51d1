package io.inetrc.it.agent.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.URI;
import java.net.URL;
import java.security.Security;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** An application that knows nothing of the agent. It answers each line of input with one. */
public final class Probe {
  private Probe() {}

  public static void main(String[] arguments) throws Exception {
    for (String command : arguments) {
      System.out.println(answer(command));
    }
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      System.out.println(answer(line));
    }
  }

  static String answer(String line) {
    try {
      return run(line.split(" ", -1));
    } catch (Exception e) {
      return e.toString();
    }
  }

  private static String run(String[] words) throws Exception {
    String name = words.length > 1 ? words[1] : "";
    return switch (words[0]) {
      case "lookup" -> lookUp(name);
      case "named" -> Arrays.toString(InetAddress.getAllByName(name));
      case "spoil" -> {
        Arrays.fill(InetAddress.getAllByName(name), null);
        yield "spoiled";
      }
      case "firsts" -> firsts(name, Integer.parseInt(words[2])).toString();
      case "distinct" -> String.valueOf(firsts(name, 10).size());
      case "thrown" -> thrown(name);
      case "reverse" -> InetAddress.getAllByName(name)[0].getCanonicalHostName();
      case "self" -> InetAddress.getLocalHost().getHostAddress();
      case "unequal-urls" -> unequalUrls(name, words[2]);
      case "property" -> String.valueOf(System.setProperty(name, words[2]));
      case "security" -> {
        Security.setProperty(name, words[2]);
        yield "set";
      }
      default -> Circumstances.run(words[0], name);
    };
  }

  static String lookUp(String name) throws Exception {
    return Arrays.stream(InetAddress.getAllByName(name))
        .map(InetAddress::getHostAddress)
        .collect(Collectors.joining(" "));
  }

  private static String thrown(String name) {
    try {
      return lookUp(name);
    } catch (Exception | LinkageError e) {
      return e + " caused by " + e.getCause();
    }
  }

  private static Map<String, Integer> firsts(String name, int count) throws Exception {
    Map<String, Integer> firsts = new TreeMap<>();
    for (int i = 0; i < count; i++) {
      firsts.merge(InetAddress.getAllByName(name)[0].getHostAddress(), 1, Integer::sum);
    }
    return firsts;
  }

  @SuppressWarnings("URLEqualsHashCode")
  private static String unequalUrls(String host, String other) throws Exception {
    int unequal = 0;
    for (int i = 0; i < 200; i++) {
      URL one = URI.create("http://" + host + "/").toURL();
      URL two = URI.create("http://" + other + "/").toURL();
      unequal += one.equals(two) && one.hashCode() == two.hashCode() ? 0 : 1;
    }
    return String.valueOf(unequal);
  }
}
