package io.inetrc.agent;

/** Starts the command line. Apart from {@link Agent}, so that it needs no java.instrument. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws Exception {
    if (Agent.isTooOld()) {
      System.err.println("inetrc-agent " + Agent.requirement());
      System.exit(1);
    }
    Launcher.call(Agent.jar(), "main", new Class<?>[] {String[].class}, new Object[] {arguments});
  }
}
