package io.inetrc.it.agent.app;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;

/** The probe's lookups under awkward circumstances. */
final class Circumstances {
  private static final String PINNED = "jdk.VirtualThreadPinned";
  private static final List<Future<String>> STARTED = new ArrayList<>();

  /** Does its work while the stream that prints it is locked. */
  private record Lazy(Runnable work) {
    @Override
    public String toString() {
      work.run();
      return "";
    }
  }

  private Circumstances() {}

  static String run(String command, String name) throws Exception {
    return switch (command) {
      case "interrupted" -> {
        Thread.currentThread().interrupt();
        yield Probe.lookUp(name) + " " + Thread.interrupted();
      }
      case "at-exit" -> {
        Runtime.getRuntime()
            .addShutdownHook(new Thread(() -> System.out.println(Probe.answer("lookup " + name))));
        yield "registered";
      }
      case "logging" -> {
        StringBuilder answer = new StringBuilder();
        System.err.printf("%.0s", new Lazy(() -> answer.append(Probe.answer("lookup " + name))));
        yield answer.toString();
      }
      case "pool-full" -> withTheCommonPoolFull(name);
      case "start" -> start(name);
      case "finish" -> results(STARTED);
      case "virtual" -> onVirtualThreads(name);
      case "secure" -> installSecurityManager();
      case "threads" -> threads();
      case "visible" -> String.valueOf(ClassLoader.getSystemResource(name) != null);
      case "open" -> String.valueOf(Object.class.getModule().isOpen(name, Probe.class.getModule()));
      default -> throw new IllegalArgumentException(command);
    };
  }

  private static String withTheCommonPoolFull(String name) throws Exception {
    CountDownLatch busy = new CountDownLatch(ForkJoinPool.getCommonPoolParallelism());
    for (int i = 0; i < ForkJoinPool.getCommonPoolParallelism(); i++) {
      STARTED.add(
          ForkJoinPool.commonPool()
              .submit(
                  () -> {
                    busy.countDown();
                    Thread.sleep(Long.MAX_VALUE);
                    return "";
                  }));
    }
    busy.await();
    return Probe.lookUp(name);
  }

  /** Returns once twenty threads are all inside a lookup of the name. */
  private static String start(String name) {
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      CompletableFuture<String> result = new CompletableFuture<>();
      Thread thread = new Thread(() -> result.complete(Probe.answer("lookup " + name)));
      thread.start();
      threads.add(thread);
      STARTED.add(result);
    }
    while (threads.stream().filter(each -> each.getState() == Thread.State.WAITING).count() < 19) {
      Thread.onSpinWait();
    }
    return "started";
  }

  private static String results(List<Future<String>> futures) throws Exception {
    TreeSet<String> distinct = new TreeSet<>();
    for (Future<String> future : futures) {
      distinct.add(future.get());
    }
    return String.join(", ", distinct);
  }

  /** Looks up 0.NAME to 49.NAME, and counts how often the JVM saw a thread wait while pinned. */
  private static String onVirtualThreads(String name) throws Exception {
    List<Callable<String>> lookups = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      String host = "n" + i % 50 + "." + name;
      lookups.add(() -> Probe.lookUp(host));
    }
    ExecutorService threads =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    Path file = Files.createTempFile("pinned", ".jfr");
    try (Recording recording = new Recording()) {
      recording.enable(PINNED).withThreshold(Duration.ofMillis(200));
      recording.start();
      String answers = results(threads.invokeAll(lookups));
      recording.dump(file);
      long pinned =
          RecordingFile.readAllEvents(file).stream()
              .filter(event -> event.getEventType().getName().equals(PINNED))
              .count();
      return answers + " pinned " + pinned;
    } finally {
      Files.delete(file);
    }
  }

  @SuppressWarnings("removal")
  private static String installSecurityManager() {
    System.setSecurityManager(new SecurityManager());
    return "installed";
  }

  private static String threads() {
    TreeSet<String> ours = new TreeSet<>();
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().startsWith("inetrc")) {
        ours.add(thread.isDaemon() ? "daemon" : thread.getName());
      }
    }
    return ours.toString();
  }
}
