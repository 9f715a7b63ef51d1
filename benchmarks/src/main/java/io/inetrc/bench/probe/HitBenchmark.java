package io.inetrc.bench.probe;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The same name again and again. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class HitBenchmark {
  private final Client client = Client.ofThisJvm();

  @Param("localhost")
  public String name = "";

  @Setup
  public void fillCache() throws UnknownHostException {
    lookUp();
  }

  @Benchmark
  public InetAddress[] lookUp() throws UnknownHostException {
    return client.lookUp(name);
  }
}
