package io.inetrc.internal.system;

import io.inetrc.InterfaceEntry;
import io.inetrc.InterfaceEntry.Flag;
import io.inetrc.internal.address.AddressParser;
import io.inetrc.internal.address.IpAddress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the output of {@code ip -json address show}. */
final class IpReport {
  private static final Pattern HEX_BYTES = Pattern.compile("\\p{XDigit}{2}(:\\p{XDigit}{2})*");

  private IpReport() {}

  static List<InterfaceEntry> parse(String output) throws IOException {
    List<InterfaceEntry> entries = new ArrayList<>();
    for (JsonReader device : JsonReader.parse(output).items()) {
      Link link =
          new Link(
              required(device, "ifname"),
              number(device, "ifindex"),
              flags(device.items("flags").stream().map(JsonReader::text).toList()),
              device.text("address").map(IpReport::hardwareAddress));
      entries.add(link.entry());
      for (JsonReader info : device.items("addr_info")) {
        Optional<IpAddress> local = address(info, "local");
        // Absent for the families that are not IP, such as MCTP.
        if (local.isPresent()) {
          entries.add(
              link.entry(
                  info.text("label").orElse(link.name()),
                  local.get(),
                  number(info, "prefixlen"),
                  address(info, "broadcast"),
                  address(info, "address")));
        }
      }
    }
    return entries;
  }

  private static Set<Flag> flags(List<String> words) {
    Set<Flag> flags = EnumSet.allOf(Flag.class);
    flags.removeIf(flag -> !words.contains(flag.name()));
    // ip never prints RUNNING; it prints NO-CARRIER for an interface that is up without it.
    if (flags.contains(Flag.UP) && !words.contains("NO-CARRIER")) {
      flags.add(Flag.RUNNING);
    }
    return flags;
  }

  /** A tunnel's link-layer address is printed as the IP address that it is. */
  private static String hardwareAddress(String text) {
    IpAddress endpoint = HEX_BYTES.matcher(text).matches() ? null : AddressParser.strict(text);
    return endpoint == null ? text : HexFormat.ofDelimiter(":").formatHex(endpoint.bytes());
  }

  private static Optional<IpAddress> address(JsonReader object, String field) {
    return object.text(field).map(AddressParser::strict);
  }

  private static int number(JsonReader object, String field) throws IOException {
    try {
      return Integer.parseInt(required(object, field));
    } catch (NumberFormatException e) {
      throw new IOException("ip printed no number as " + field, e);
    }
  }

  private static String required(JsonReader object, String field) throws IOException {
    return object.text(field).orElseThrow(() -> new IOException("ip printed no " + field));
  }
}
