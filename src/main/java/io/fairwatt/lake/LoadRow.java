package io.fairwatt.lake;

import io.fairwatt.model.Meaning;
import java.io.Serializable;
import java.time.Instant;

@Table(
    name = "loads",
    key = {"loaded_at", "run", "file"},
    csv = false,
    about = "Every file that was loaded. It stays when `maintain` drops its run.")
public record LoadRow(
    @Meaning("The id of the run that loaded it.") String run,
    @Meaning("When it was loaded.") Instant loadedAt,
    @Meaning("The file's path or URI.") String file,
    @Meaning("The SHA-256 of its bytes, or of a Parquet or Delta folder's listing.")
        String checksum,
    @Meaning("Its size.") long bytes,
    @Meaning("How many hours, quotes, prices or contracts were read from it.") long rows,
    @Meaning("The user of the Spark session.") String user,
    @Meaning("Whether the run had `--accept`. Its warnings say what that let through.")
        boolean accepted)
    implements Serializable {}
