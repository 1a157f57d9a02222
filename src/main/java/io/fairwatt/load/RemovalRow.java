package io.fairwatt.load;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(name = "removals", key = "table", about = "What `remove` withdrew from each input table.")
record RemovalRow(
    @Meaning("The input table.") String table,
    @Meaning("What was withdrawn.") String subject,
    @Meaning("How many of its rows.") long rows)
    implements Serializable {}
