/** What all commands share: settings in, a run on the lake, tables out. */
@NullMarked
package io.fairwatt.job;

import org.jspecify.annotations.NullMarked;
