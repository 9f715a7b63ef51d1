package io.inetrc.bench;

import io.inetrc.bench.probe.ShortRun;
import io.inetrc.bench.probe.Stopwatch;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** The time of a whole process, from its start to its end. */
final class Startup implements Section {
  private static final String WITH_FILE = "agent with a file";
  private static final String IDLE_AGENT = "idle agent";
  private static final String THREE_LINES =
      """
      {lookup, [dns, native]}.
      {cache_size, 100}.
      {cache_refresh, 60}.
      """;

  @Override
  public String title() {
    return "Process time";
  }

  @Override
  public void measure(Run run) throws IOException {
    try (Lab lab = Lab.withUnbound(run.jdk())) {
      Child stopwatch = lab.start(lab.helper().mainClass(Stopwatch.class));

      run.progress("an empty main");
      Map<String, Jvm> empty = jvms(lab, Side.AGENT, Side.JDK);
      empty.put(IDLE_AGENT, lab.jvm(Side.JDK).options("-javaagent:" + idleAgent()));
      rows(run, "empty main", empty, time(stopwatch, empty, run.amount(31, 5)), 1.6, IDLE_AGENT);

      run.progress("a first answer");
      Map<String, Jvm> asking = jvms(lab, Side.AGENT, Side.JDK, Side.DNSJAVA, Side.NETTY);
      asking.values().forEach(jvm -> jvm.arguments("service." + Lab.BOTH));
      Samples<String> nanos = time(stopwatch, asking, run.amount(11, 3));
      rows(run, "first answer", asking, nanos, 1, Side.DNSJAVA.label);
    }
  }

  private static Map<String, Jvm> jvms(Lab lab, Side... sides) {
    Map<String, Jvm> jvms = new LinkedHashMap<>();
    for (Side side : sides) {
      jvms.put(side.label, lab.jvm(side));
    }
    jvms.put(WITH_FILE, lab.jvm(Side.JDK).agentWithInetrc(THREE_LINES));
    return jvms;
  }

  private static Samples<String> time(Child stopwatch, Map<String, Jvm> jvms, int rounds) {
    jvms.values().forEach(jvm -> jvm.mainClass(ShortRun.class));
    Samples<String> nanos = new Samples<>();
    for (int round = 0; round < rounds; round++) {
      for (Map.Entry<String, Jvm> jvm : Run.inTurn(List.copyOf(jvms.entrySet()), round)) {
        String command = String.join("\t", jvm.getValue().commandLine());
        nanos.add(jvm.getKey(), Double.parseDouble(stopwatch.ask(command)));
      }
    }
    return nanos;
  }

  private static void rows(
      Run run, String what, Map<String, Jvm> jvms, Samples<String> nanos, double bar, String base) {
    Row bare = run.row(what + ", no argument");
    for (String column : jvms.keySet()) {
      if (!column.equals(WITH_FILE)) {
        bare.figure(column, Figures.time(nanos.median(column)));
      }
    }
    bare.ratioAtMost(bar, base, nanos.ratio(Side.AGENT.label, base));
    run.row(what + ", three-line file")
        .figure(Side.AGENT, Figures.time(nanos.median(WITH_FILE)))
        .ratioAtMost(bar, base, nanos.ratio(WITH_FILE, base));
  }

  /** A jar with only a manifest. Its class is the application's own. */
  private static Path idleAgent() throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", ShortRun.class.getName());
    Path jar = TempFiles.write("idle-agent", "");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar;
  }
}
