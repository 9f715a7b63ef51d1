/** The settings in force: an inetrc combined with the system's files and the defaults. */
@NullMarked
package io.inetrc.internal.settings;

import org.jspecify.annotations.NullMarked;
