/** Sockets: carries bytes to a name server and back, knowing nothing of their meaning. */
@NullMarked
package io.inetrc.internal.transport;

import org.jspecify.annotations.NullMarked;
