package io.fairwatt.engine;

import io.fairwatt.lake.Catalog;
import io.fairwatt.lake.Lake;
import io.fairwatt.lake.LazySession;
import io.fairwatt.lake.Tables;
import io.fairwatt.model.BadInputException;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The settings under {@code lake}.
 *
 * @param catalog the schema that names the tables
 * @param managed whether that schema holds the tables too
 */
public record LakeSettings(String path, Optional<String> catalog, boolean managed) {
  private static final String LASTING =
      "Submit the job with --conf spark.sql.catalogImplementation=hive, on a cluster that has a metastore.";

  public static LakeSettings of(Settings settings) {
    Optional<String> catalog = settings.optional("lake.catalog", settings::text);
    boolean managed = settings.flag("lake.managed");
    settings.require(
        "lake.managed", !managed || catalog.isPresent(), "needs a schema in lake.catalog");
    return new LakeSettings(settings.path("lake.path"), catalog, managed);
  }

  public Lake open(LazySession spark, Tables tables, Consumer<String> notices) {
    Lake lake = new Lake(spark, path, catalog.filter(unused -> managed), tables, notices);
    lake.managedSchema()
        .ifPresent(
            schema -> {
              if (!catalog.orElse(schema).equals(schema)) {
                throw BadInputException.of(
                    "The lake %s keeps its tables in the schema %s, so lake.catalog cannot be %s.",
                    path, schema, catalog.orElseThrow());
              }
              if (new Catalog(lake, schema).endsWithSession()) {
                throw BadInputException.of(
                    "lake.managed needs a lasting catalog, and this session's is in memory. %s",
                    LASTING);
              }
            });
    if (catalog.isPresent() && lake.managedSchema().isEmpty() && lake.files().isOnVolume(path)) {
      throw BadInputException.of(
          "Unity Catalog registers no table on a volume, such as %s. For a new lake, set lake.managed = true.",
          path);
    }
    return lake;
  }

  Optional<Catalog> catalog(Lake lake) {
    return lake.managedSchema().or(() -> catalog).map(schema -> new Catalog(lake, schema));
  }

  Optional<String> warning(Lake lake) {
    return catalog(lake)
        .filter(Catalog::endsWithSession)
        .map(
            fleeting ->
                "The schema "
                    + fleeting.schema()
                    + " is in a catalog that ends with this Spark session. The lake itself stays. "
                    + LASTING);
  }
}
