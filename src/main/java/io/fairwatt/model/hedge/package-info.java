/** Financial hedges settled on the hourly model's scenarios, against staying merchant. */
@NullMarked
package io.fairwatt.model.hedge;

import org.jspecify.annotations.NullMarked;
