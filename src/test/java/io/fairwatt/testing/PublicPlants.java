package io.fairwatt.testing;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.model.market.DatedCurve;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Plant;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The public fleets, Ontario's plants and the past curves, read without the product's readers. */
public final class PublicPlants {
  private static final Map<String, Plant> READ = new ConcurrentHashMap<>();

  private PublicPlants() {}

  /** The plants of the folder {@code fleets} or {@code plants} whose names match. */
  public static List<Plant> in(String folder, String namePattern) {
    return Stream.of(Reference.file("data/" + folder).toFile().list())
        .filter(file -> file.matches("(" + namePattern + ")\\.csv\\.gz"))
        .sorted()
        .map(
            file -> READ.computeIfAbsent(file, unused -> read(folder, file.replace(".csv.gz", ""))))
        .toList();
  }

  /** The baseload settlements of DE or ES, the oldest first. */
  public static List<DatedCurve> curves(String market) {
    Map<LocalDate, List<ForwardQuote>> byDay = new TreeMap<>();
    for (Map<String, String> row :
        Reference.csv(Reference.file("data/curves/" + market + "-baseload.csv"))) {
      LocalDate start = LocalDate.parse(row.get("Start"));
      int months =
          (int) ChronoUnit.MONTHS.between(start, LocalDate.parse(row.get("End")).plusDays(1));
      double price = Double.parseDouble(row.get("Baseload"));
      for (Period period : Period.values()) {
        byDay
            .computeIfAbsent(LocalDate.parse(row.get("Trade Date")), day -> new ArrayList<>())
            .add(new ForwardQuote(start, months, period, price, price));
      }
    }
    return byDay.entrySet().stream()
        .map(day -> new DatedCurve(day.getKey(), day.getValue()))
        .toList();
  }

  private static Plant read(String folder, String name) {
    Config conf =
        ConfigFactory.parseFile(Reference.file("data/" + folder + "/" + folder + ".conf").toFile());
    Config asset =
        conf.getConfigList("assets").stream()
            .filter(each -> each.getString("name").equals(name))
            .findFirst()
            .orElseThrow();
    Market market =
        MarketSettings.of(SettingsLoader.load(conf)).require(asset.getString("market"), name);
    try {
      return Reference.plant(folder + "/" + name, market);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
