/** The value of waiting to invest: projects, their uncertain state, and the verdict. */
@NullMarked
package io.fairwatt.model.option;

import org.jspecify.annotations.NullMarked;
