/** IP addresses as plain data, and their text. */
@NullMarked
package io.inetrc.internal.address;

import org.jspecify.annotations.NullMarked;
