package io.fairwatt.demo;

import io.fairwatt.engine.CommandDefinition;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.lake.FileStore;
import io.fairwatt.lake.Results;
import io.fairwatt.load.IngestJob;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.report.parts.Report;
import io.fairwatt.valuation.ValueJob;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Makes up a portfolio, loads it as a user's would be loaded, and values it. */
public final class DemoJob implements Job {
  public static final CommandDefinition COMMAND =
      new CommandDefinition(
          "Writes a synthetic portfolio and runs it. Needs no input. For batteries: --set demo.variant=storage.",
          settings ->
              StorageDemo.isChosen(settings) ? new StorageDemo(settings) : new DemoJob(settings),
          List.of());

  public static final String WORKBOOK = "demo-synthetic.xlsx";
  public static final String CONTRACTS = "demo-contracts.csv";

  private static final int WORKBOOK_PLANTS = 3;

  private final Settings settings;
  private final int count;
  private final TermSettings termSettings;
  private final DemoPlants plants;
  private final ValueJob valuation;

  public DemoJob(Settings settings) {
    this.settings = settings;
    count = settings.integer("demo.assets", 1, 99_999);
    termSettings = TermSettings.of(settings);
    Horizon term = termSettings.horizon(Optional.of(DemoPlants.AS_OF));
    plants =
        new DemoPlants(MarketSettings.of(settings), term.start().getYear(), term.end().getYear());
    valuation = new ValueJob(valuing(settings));
  }

  /** The settings under which the demo values its own plants and no others. */
  public static Settings valuing(Settings settings) {
    return settings.with(
        "valuation.assets",
        IntStream.range(0, settings.integer("demo.assets", 1, 99_999))
            .mapToObj(DemoPlants::name)
            .toList());
  }

  @Override
  public void run(Run run) {
    run.step("Making up " + count + " synthetic plants", count);
    DemoPlants made = plants;
    if (count <= WORKBOOK_PLANTS) {
      Plant first = made.plant(0);
      run.files()
          .writeText(
              FileStore.child(run.out(), "demo-meter.csv"), DemoParts.meter(first.history()));
      run.files()
          .writeText(
              FileStore.child(run.out(), "demo-prices.csv"),
              DemoParts.prices(first.asset().market(), first.history()));
      String workbook = FileStore.child(run.out(), WORKBOOK);
      run.files()
          .write(
              workbook,
              out ->
                  DemoWorkbook.write(
                      IntStream.range(0, count).mapToObj(made::plant).toList(), out));
      new IngestJob(
              settings
                  .with("inputs", List.of(workbook))
                  .with("assets", List.of())
                  .with("ingest.as-of", DemoPlants.AS_OF.toString()))
          .load(run, true);
    } else {
      IngestJob.loadMadeUp(
          run,
          made.markets(),
          termSettings,
          count,
          index -> ParsedTable.of(made.plant(index), "the demo", DemoPlants.AS_OF));
    }
    run.files().writeText(FileStore.child(run.out(), CONTRACTS), contracts());
    run.files().writeText(FileStore.child(run.out(), "demo-offers.csv"), offers());
    valuation.run(run);
  }

  @Override
  public Report report(Results results) {
    return valuation.report(results);
  }

  /** Offers for the first plant, of which one leaves its strike open. */
  private String offers() {
    return String.format(
        Locale.ROOT,
        """
      contract,counterparty,asset,structure,start,end,strike,escalator,share,mw,volume
      utility,Demo Utility,%1$s,pap_hub,%2$d-01-01,%3$d-12-31,37,,50%%,,deemed
      retailer,Demo Retailer,%1$s,pap_hub,%2$d-01-01,%3$d-12-31,35.5,2%%,50%%,,metered
      bank,Demo Bank,%1$s,swap_baseload,%2$d-01-01,%3$d-12-31,,,,10,
      """,
        DemoPlants.name(0),
        plants.firstYear() + 3,
        plants.firstYear() + 4);
  }

  /** A book to start from: one contract of each common kind, on made-up counterparties. */
  private String contracts() {
    int year = plants.firstYear();
    return String.format(
        Locale.ROOT,
        """
      contract,counterparty,asset,structure,side,start,end,strike,escalator,share,mw,settles,negative_prices,cap,premium,certificate_price,volume
      old-ppa,Demo Utility,%1$s,pap_busbar,sell,2024-01-01,2024-12-31,31,,100%%,,rt,suspend,,,,metered
      wind-ppa,Demo Utility,%1$s,pap_hub,sell,%4$d-01-01,%6$d-12-31,42,2%%,50%%,,rt,floor,,,,deemed
      wind-swap,Demo Bank,%1$s,swap_baseload,sell,%4$d-01-01,%5$d-12-31,%4$d=47; %5$d=49,,,5,da,pay,,,,
      wind-collar,Demo Bank,%2$s,collar,sell,%4$d-01-01,%6$d-12-31,32,,60%%,,rt,pay,52,0.5,,deemed
      solar-ppa,Demo Retailer,%3$s,pap_busbar,sell,%4$d-04-01,%6$d-03-31,33,,70%%,,rt,pay,,,2,metered
      peak-cover,Demo Bank,%3$s,swap_peak,buy,%4$d-07-01,%4$d-09-30,58,,,2,da,pay,,,,
      """,
        DemoPlants.name(0),
        DemoPlants.name(1 % count),
        DemoPlants.name(2 % count),
        year,
        year + 1,
        year + 2);
  }
}
