package io.fairwatt.lake;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.col;

import io.fairwatt.model.BadInputException;
import java.util.Arrays;

/** A schema of the session's catalog, such as {@code main.fairwatt}, that names a lake's tables. */
public record Catalog(Lake lake, String schema) {
  /** Adds the tables that the schema lacks. One of another lake would show that lake's figures. */
  public void register() {
    String quoted =
        Arrays.stream(schema.split("\\."))
            .map(part -> "`" + part.replace("`", "``") + "`")
            .collect(joining("."));
    lake.spark().sql("CREATE SCHEMA IF NOT EXISTS " + quoted);
    for (String table : Tables.all().stream().map(TableSchema::name).filter(lake::has).toList()) {
      String name = quoted + "." + table;
      if (!lake.spark().catalog().tableExists(name)) {
        lake.spark().catalog().createTable(name, lake.location(table), "delta");
      } else if (!isInLake(name, table)) {
        throw BadInputException.of(
            "The run is complete, but %s.%s is a table outside the lake %s. Drop it, or set lake.catalog to another schema.",
            schema, table, lake.root());
      }
    }
  }

  private boolean isInLake(String name, String table) {
    String own = withoutScheme(lake.location(table));
    return lake
        .spark()
        .sql("DESCRIBE TABLE EXTENDED " + name)
        .where(col("col_name").equalTo("Location"))
        .collectAsList()
        .stream()
        .allMatch(row -> withoutScheme(row.getString(1)).equals(own));
  }

  /** Catalogs write s3a as s3, and some escape spaces. */
  private static String withoutScheme(String location) {
    return location.replaceFirst("^\\w+:/+", "").replace("%20", " ");
  }
}
