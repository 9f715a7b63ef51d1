/** Files as text, however they were saved, and places in that text. */
@NullMarked
package io.inetrc.internal.settings.text;

import org.jspecify.annotations.NullMarked;
