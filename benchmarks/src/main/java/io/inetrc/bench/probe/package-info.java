/** The programs that are measured, each in a JVM of its own. */
@NullMarked
package io.inetrc.bench.probe;

import org.jspecify.annotations.NullMarked;
