package io.inetrc.bench;

import java.io.IOException;

/** A group of measurements that fills one table. */
interface Section {
  String title();

  void measure(Run run) throws IOException;
}
