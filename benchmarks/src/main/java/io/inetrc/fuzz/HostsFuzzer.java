package io.inetrc.fuzz;

import io.inetrc.internal.address.AddressParser;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.settings.Hosts;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.Settings;
import io.inetrc.internal.settings.text.Decoder;
import io.inetrc.internal.settings.text.TextFile;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** No hosts file stops the start, and each of its names has the addresses of a naive reading. */
public final class HostsFuzzer {
  private static final Pattern CAPITALS = Pattern.compile("[A-Z]+");

  private HostsFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    String text = TextFile.read(Etc.write("hosts", input).toString(), 1).text();
    Settings settings = Etc.load(Inetrc.empty());
    Map<String, Set<IpAddress>> expected = new TreeMap<>();
    for (String line : text.split("\n", -1)) {
      List<String> words = words(line.split("#", -1)[0]);
      IpAddress address = words.isEmpty() ? null : AddressParser.strict(words.get(0));
      if (address != null && address.zone().isEmpty()) {
        Etc.require(address.equals(AddressParser.strict(address.toString())), "prints " + address);
        for (String name : words.subList(1, words.size())) {
          expected.computeIfAbsent(lowerCase(name), key -> new LinkedHashSet<>()).add(address);
          checkReverse(settings.hosts(), address, name);
        }
      }
    }
    for (String word : words(text.replace('#', ' '))) {
      Hosts.Match match = settings.hosts().find(word);
      List<IpAddress> found = match == null ? List.of() : match.addresses();
      Set<IpAddress> listed = expected.getOrDefault(lowerCase(word), Set.of());
      // A pattern is no name that anybody can look up.
      boolean agrees = found.equals(List.copyOf(listed)) || (match == null && word.contains("*"));
      Etc.require(agrees, word + " is " + found + ", not " + listed);
    }
    Etc.check(settings);
    Etc.check(Etc.load(Inetrc.fromText("{file, hosts, \"hosts\"}.")));
  }

  private static void checkReverse(Hosts hosts, IpAddress address, String name) {
    Hosts.Match match = hosts.reverse(address);
    Etc.require(
        match == null ? name.contains("*") : match.addresses().equals(List.of(address)),
        "the reverse of " + address + " is " + match);
  }

  private static List<String> words(String line) {
    StringBuilder plain = new StringBuilder();
    line.chars().forEach(c -> plain.append(Decoder.isSpace((char) c) ? '\n' : (char) c));
    return plain.toString().lines().filter(word -> !word.isEmpty()).toList();
  }

  private static String lowerCase(String name) {
    return CAPITALS.matcher(name).replaceAll(run -> run.group().toLowerCase(Locale.ROOT));
  }
}
