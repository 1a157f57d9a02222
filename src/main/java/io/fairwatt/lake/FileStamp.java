package io.fairwatt.lake;

import java.io.Serializable;

/**
 * An input file as it was when it was found.
 *
 * @param modified in milliseconds since 1970
 */
public record FileStamp(String file, long bytes, long modified) implements Serializable {}
