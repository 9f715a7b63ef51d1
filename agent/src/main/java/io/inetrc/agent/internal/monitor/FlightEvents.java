package io.inetrc.agent.internal.monitor;

import io.inetrc.LookupException.Reason;
import io.inetrc.internal.support.Printable;
import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Timespan;

/**
 * Writes Flight Recorder events. Loading an event class starts up much of the recorder, so callers
 * ask {@link #areWanted} first. The events' names and fields are promised for good.
 */
public final class FlightEvents {
  private static final boolean HAS_RECORDER = ModuleLayer.boot().findModule("jdk.jfr").isPresent();

  private FlightEvents() {}

  /** True from the JVM's first recording on, whenever that starts. */
  public static boolean areWanted() {
    return HAS_RECORDER && FlightRecorder.isInitialized();
  }

  public static void networkLookup(String name, String result, long nanos) {
    new NetworkLookup(Printable.of(name), Printable.of(result), nanos).commit();
  }

  public static void staleAnswer(String name, long overdueNanos) {
    new StaleAnswer(Printable.of(name), overdueNanos).commit();
  }

  public static void failure(String name, Reason reason, String message) {
    new Failure(Printable.of(name), Report.word(reason), message).commit();
  }

  @Name("io.inetrc.NetworkLookup")
  @Label("Network Lookup")
  @Description("A lookup that reached a name server or the system's resolver")
  @Category("inetrc")
  static final class NetworkLookup extends Event {
    @Label("Name")
    String name;

    @Label("Result")
    String result;

    @Label("Elapsed")
    @Timespan
    long elapsed;

    NetworkLookup(String name, String result, long elapsed) {
      this.name = name;
      this.result = result;
      this.elapsed = elapsed;
    }
  }

  @Name("io.inetrc.StaleAnswer")
  @Label("Stale Answer")
  @Description("An answer used past its TTL, because no server gave a fresh one")
  @Category("inetrc")
  static final class StaleAnswer extends Event {
    @Label("Name")
    String name;

    @Label("Overdue")
    @Timespan
    long overdue;

    StaleAnswer(String name, long overdue) {
      this.name = name;
      this.overdue = overdue;
    }
  }

  @Name("io.inetrc.Failure")
  @Label("Failed Lookup")
  @Description("A lookup that ended in an UnknownHostException")
  @Category("inetrc")
  static final class Failure extends Event {
    @Label("Name")
    String name;

    @Label("Reason")
    String reason;

    @Label("Message")
    String message;

    Failure(String name, String reason, String message) {
      this.name = name;
      this.reason = reason;
      this.message = message;
    }
  }
}
