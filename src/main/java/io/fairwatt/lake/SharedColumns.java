package io.fairwatt.lake;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigUtil;
import java.util.Optional;

/** The meanings of columns that are the same in several tables. */
final class SharedColumns {
  private static final Config MEANINGS =
      ConfigFactory.parseResources(SharedColumns.class, "/io/fairwatt/shared-columns.conf");

  private SharedColumns() {}

  static Optional<String> meaning(String column) {
    String path = ConfigUtil.joinPath(column);
    return MEANINGS.hasPath(path) ? Optional.of(MEANINGS.getString(path)) : Optional.empty();
  }
}
