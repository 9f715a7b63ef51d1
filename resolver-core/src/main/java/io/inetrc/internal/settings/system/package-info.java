/** The system's own files: resolv.conf, hosts and nsswitch.conf. */
@NullMarked
package io.inetrc.internal.settings.system;

import org.jspecify.annotations.NullMarked;
