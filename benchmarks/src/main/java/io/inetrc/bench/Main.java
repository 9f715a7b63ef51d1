package io.inetrc.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Prerequisites;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the chosen sections on the chosen JDKs, and prints a table for each section. */
public final class Main {
  private static final int BAD_USAGE = 2;

  private Main() {}

  public static void main(String[] arguments) throws IOException {
    // Without this, µ and × become question marks in a shell that has no locale.
    System.setOut(new PrintStream(System.out, true, UTF_8));
    System.setErr(new PrintStream(System.err, true, UTF_8));
    if (List.of(arguments).contains("--help")) {
      System.out.print(Options.USAGE);
      return;
    }
    Options options;
    Map<String, Section> sections;
    try {
      options = Options.parse(arguments);
      sections = sections(options);
    } catch (IllegalArgumentException e) {
      System.err.print(e.getMessage() + "\n\n" + Options.USAGE);
      System.exit(BAD_USAGE);
      return;
    }
    if (Prerequisites.skipWithout("unbound").or(Namespace::skipReason).isPresent()) {
      System.exit(1);
    }
    report(options, sections);
  }

  private static Map<String, Section> sections(Options options) {
    Map<String, Section> sections = new LinkedHashMap<>();
    sections.put("startup", new Startup());
    sections.put("miss", new Miss());
    sections.put("hit", new Hit());
    sections.put("packets", new Packets());
    sections.put("heap", new Heap());
    sections.put("scale", new Scale());
    sections.put("busy", new Busy());
    sections.put("faults", new Faults());
    sections.put("spread", new Spread(options.chart()));
    for (String name : options.sections()) {
      if (!sections.containsKey(name)) {
        throw new IllegalArgumentException("no such section or option: " + name);
      }
    }
    if (!options.sections().isEmpty()) {
      sections.keySet().retainAll(options.sections());
    }
    return sections;
  }

  private static void report(Options options, Map<String, Section> sections) throws IOException {
    System.out.println(machine() + (options.quick() ? " A quick run: the figures are rough." : ""));
    System.out.println(
        "Cells have a figure for each of " + options.jdks() + ", or one if they agree.");
    for (Map.Entry<String, Section> section : sections.entrySet()) {
      Table table = new Table();
      for (Jdk jdk : options.jdks()) {
        section.getValue().measure(new Run(section.getKey(), jdk, options.quick(), table));
      }
      System.out.print("\n### " + section.getValue().title() + "\n\n" + table.markdown());
    }
  }

  private static String machine() throws IOException {
    String processor =
        Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
            .filter(line -> line.startsWith("model name"))
            .map(line -> line.substring(line.indexOf(':') + 1).strip())
            .findFirst()
            .orElse(System.getProperty("os.arch"));
    int cores = Runtime.getRuntime().availableProcessors();
    return processor + ", " + cores + " cores, Linux " + System.getProperty("os.version") + ".";
  }
}
