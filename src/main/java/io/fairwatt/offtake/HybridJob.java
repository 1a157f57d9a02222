package io.fairwatt.offtake;

import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Outcomes;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.files.offtake.ScenarioFiles;
import io.fairwatt.files.table.ReadOptions;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.Rows;
import io.fairwatt.model.offtake.hybrid.BidRules;
import io.fairwatt.model.offtake.hybrid.HybridStudy;
import io.fairwatt.model.offtake.hybrid.Offtake;
import io.fairwatt.model.offtake.scenario.Day;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Dataset;

/**
 * Designs monthly contracts together with a bidding policy, and compares them with either alone.
 */
public final class HybridJob implements Job {
  private static final String STEP = "Designing contracts and bids";

  /** The rows of one piece of the work. */
  public record Tables(
      List<HybridTermsRow> terms,
      List<HybridPolicyRow> policies,
      List<HybridBacktestRow> heldOut) {}

  /** A piece's rows, and its part in the comparison. */
  public record Piece(Tables tables, List<RouteComparison.RouteRevenue> earned) {
    static Piece of(Rows rows, List<RouteComparison.RouteRevenue> earned) {
      return new Piece(rows.as(Tables.class), earned);
    }
  }

  private final Optional<String> scenarios;
  private final ReadOptions options;
  private final StudiedPlants plants;
  private final HybridRows designs;

  public HybridJob(Settings settings) {
    Settings hybrid = settings.in("hybrid");
    scenarios = hybrid.optional("scenarios", hybrid::path);
    options = IngestSettings.readOptions(settings);
    StudySettings study = StudySettings.of(settings, "hybrid", 1000);
    plants = new StudiedPlants(settings, study, true);
    BidRules rules =
        new BidRules(
            hybrid.integer("feedback", 0, Day.HOURS - 1), hybrid.number("shortfall-share", 0, 0.5));
    HybridStudy design =
        new HybridStudy(
            study.sampling(), StudySettings.negotiation(hybrid), study.spotPrice(), rules);
    int years = hybrid.integer("years", 0, 100_000);
    hybrid.require(
        "years", years == 0 || years >= 20, "must be at least 20, or 0 for no comparison");
    designs = new HybridRows(study, design, new RouteComparison(study, design, years));
  }

  @Override
  public void run(Run run) {
    HybridRows work = designs;
    Dataset<Tables> designed;
    Optional<Dataset<RouteComparison.Tables>> compared = Optional.empty();
    if (scenarios.isPresent()) {
      run.step(STEP);
      var months = new ScenarioFiles(new TableFiles(run.files(), options)).days(scenarios.get());
      designed =
          Outcomes.of(
              run,
              months,
              1,
              Tables.class,
              (days, piece) ->
                  work.design(days.name(), days.month(), days.days(), (offtake, design) -> {})
                      .as(Tables.class));
    } else {
      Dataset<Piece> pieces =
          plants.study(run, STEP, HybridRows.PIECES, Piece.class, work::ofPlant);
      designed = Datasets.part(pieces, "tables", Tables.class);
      compared =
          Optional.of(
              Datasets.byKey(
                  Datasets.elements(pieces, "earned", RouteComparison.RouteRevenue.class),
                  "name",
                  run.cores(),
                  work.comparison()::tables,
                  RouteComparison.Tables.class));
    }
    Feasibility.store(
        run,
        designed,
        tables ->
            tables.terms.stream()
                .filter(row -> row.offtake() == Offtake.HYBRID)
                .map(
                    row ->
                        Feasibility.describe(
                            row.Case(),
                            row.offtake().label(),
                            row.month(),
                            row.agreed().price(),
                            row.note())));
    compared.ifPresent(run::store);
  }
}
