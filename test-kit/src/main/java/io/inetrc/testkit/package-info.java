/** A scriptable DNS server, forked JVMs and backends, for tests, benchmarks and the demo. */
@NullMarked
package io.inetrc.testkit;

import org.jspecify.annotations.NullMarked;
