/** What the operating system knows: its services file and its network interfaces. */
@NullMarked
package io.inetrc.internal.system;

import org.jspecify.annotations.NullMarked;
