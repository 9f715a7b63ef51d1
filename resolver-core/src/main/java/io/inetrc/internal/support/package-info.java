/** Time, threads, the log and safe text: what every other package may use. */
@NullMarked
package io.inetrc.internal.support;

import org.jspecify.annotations.NullMarked;
