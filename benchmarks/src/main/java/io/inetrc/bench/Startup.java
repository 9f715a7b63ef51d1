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

/** The time of a whole process, from its start to its end, and its memory by then. */
final class Startup implements Section {
  private static final String FOR_POOLS = "agent for pools";
  private static final String IDLE_AGENT = "idle agent";
  private static final String POOL_TERMS = "{order, rotate}. {drain, 30}. {avoid_failed, 30}.";

  @Override
  public String title() {
    return "Process time and memory";
  }

  @Override
  public void measure(Run run) throws IOException {
    try (Lab lab = Lab.withUnbound(run.jdk())) {
      Child stopwatch = lab.start(lab.helper().mainClass(Stopwatch.class));

      run.progress("an empty main");
      rows(
          run,
          "an empty main",
          time(stopwatch, jvms(lab, Side.AGENT, Side.JDK), run.amount(15, 3)));
      run.progress("a first answer");
      Map<String, Jvm> asking = jvms(lab, Side.AGENT, Side.JDK, Side.DNSJAVA, Side.NETTY);
      asking.values().forEach(jvm -> jvm.arguments("service." + Lab.BOTH));
      Runs runs = time(stopwatch, asking, run.amount(15, 3));
      rows(run, "a first answer", runs);
      Row memory = run.row("resident after it");
      runs.sides.forEach(side -> memory.figure(side, Figures.megabytes(runs.bytes.median(side))));
      memory.ratio(IDLE_AGENT, runs.bytes.ratio(Side.AGENT.label, IDLE_AGENT));
    }
  }

  private record Runs(List<String> sides, Samples<String> nanos, Samples<String> bytes) {}

  private static Map<String, Jvm> jvms(Lab lab, Side... sides) throws IOException {
    Map<String, Jvm> jvms = new LinkedHashMap<>();
    for (Side side : sides) {
      jvms.put(side.label, lab.jvm(side));
    }
    jvms.put(FOR_POOLS, lab.jvm(Side.JDK).agentWithInetrc(POOL_TERMS));
    jvms.put(IDLE_AGENT, lab.jvm(Side.JDK).options("-javaagent:" + idleAgent()));
    return jvms;
  }

  private static Runs time(Child stopwatch, Map<String, Jvm> jvms, int rounds) {
    jvms.values().forEach(jvm -> jvm.mainClass(ShortRun.class));
    Runs runs = new Runs(List.copyOf(jvms.keySet()), new Samples<>(), new Samples<>());
    for (int round = 0; round < rounds; round++) {
      for (Map.Entry<String, Jvm> jvm : Run.inTurn(List.copyOf(jvms.entrySet()), round)) {
        String[] figures =
            stopwatch.ask(String.join("\t", jvm.getValue().commandLine())).split(" ", -1);
        runs.nanos.add(jvm.getKey(), Double.parseDouble(figures[0]));
        runs.bytes.add(jvm.getKey(), 1024 * Double.parseDouble(figures[1]));
      }
    }
    return runs;
  }

  private static void rows(Run run, String what, Runs runs) {
    Row row = run.row(what);
    runs.sides.forEach(side -> row.figure(side, Figures.time(runs.nanos.median(side))));
    row.ratio(IDLE_AGENT, runs.nanos.ratio(Side.AGENT.label, IDLE_AGENT));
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
