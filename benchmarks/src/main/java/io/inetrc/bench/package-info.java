/** Runs the sides in turn, in private namespaces, and reports their figures. */
@NullMarked
package io.inetrc.bench;

import org.jspecify.annotations.NullMarked;
