/** What the commands about a battery share: its settings, and its prices from the lake. */
@NullMarked
package io.fairwatt.job.battery;

import org.jspecify.annotations.NullMarked;
