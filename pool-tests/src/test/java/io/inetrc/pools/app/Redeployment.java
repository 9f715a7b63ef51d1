package io.inetrc.pools.app;

import io.inetrc.testkit.Await;
import java.io.File;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Uses a client in a class loader of its own and drops both, as an application server does. */
final class Redeployment {
  private Redeployment() {}

  static void awaitUnloading(Driver driver) throws Exception {
    WeakReference<ClassLoader> loader = deployAndUse(driver);
    Await.until(
        "the class loader is collected",
        () -> {
          System.gc();
          return loader.refersTo(null);
        });
  }

  private static WeakReference<ClassLoader> deployAndUse(Driver driver) throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Class<?> drivers = loader.loadClass(Driver.class.getName());
      Object call =
          drivers
              .getMethod("create", int.class)
              .invoke(drivers.getField(driver.name()).get(null), 1);
      for (long id = -2; id < 0; id++) {
        loader
            .loadClass(Driver.Call.class.getName())
            .getMethod("send", long.class)
            .invoke(call, id);
      }
      return new WeakReference<>(loader);
    }
  }
}
