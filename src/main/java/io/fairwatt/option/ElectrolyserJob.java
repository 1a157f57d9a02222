package io.fairwatt.option;

import static java.util.Comparator.comparing;

import io.fairwatt.engine.Curves;
import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Output;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.Step;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.files.prices.SeriesFile;
import io.fairwatt.files.table.ReadOptions;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.HubForwardRow;
import io.fairwatt.model.Warning;
import io.fairwatt.model.option.Electrolyser;
import io.fairwatt.model.option.LinearRamp;
import io.fairwatt.model.option.MarketBasis;
import io.fairwatt.model.option.Opportunity;
import io.fairwatt.model.option.ShiftedInvestment;
import io.fairwatt.model.option.SlowFactor;
import io.fairwatt.model.option.power.HeadStart;
import io.fairwatt.model.option.power.HourlyState;
import io.fairwatt.model.option.power.Margins;
import io.fairwatt.model.option.power.MarketSimulation;
import io.fairwatt.model.option.power.PowerMarket;
import io.fairwatt.model.option.power.YearTotals;
import io.fairwatt.model.option.stopping.GridSolution;
import io.fairwatt.model.option.stopping.StoppingProblem;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.report.parts.Report;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** When to add an electrolyser to a wind farm: simulates the market on Spark, then solves. */
final class ElectrolyserJob implements Job {
  // Batches depend on the number of paths alone, so results do not depend on the partitions.
  private static final int PATHS_PER_BATCH = 50;
  private static final int MIN_BATCHES = 8;
  private static final int MAX_BATCHES = 64;

  private static final int HEAD_START_DATES = 8;
  private static final int HEAD_START_PATHS = 200;

  private final OptionAppraisal appraisal;
  private final PowerMarket given;
  private final Optional<String> seriesFile;
  private final ReadOptions readOptions;
  private final List<Double> periodsHours;
  private final Electrolyser plant;
  private final Electrolyser.Uncertain uncertain;
  private final SlowFactor slow;
  private final double discountRate;
  private final int horizonYears;
  private final MarketBasis basis;
  private final TermSettings termSettings;
  private final LocalDate latestCurve;
  private final int paths;
  private final @Nullable Integer partitions;

  ElectrolyserJob(Settings settings) {
    Settings option = settings.in("option");
    Settings own = option.in("electrolyser");
    appraisal = OptionAppraisal.of(option);
    readOptions = IngestSettings.readOptions(settings);
    given = MarketModelSettings.read(option.in("market"));
    seriesFile = option.optional("market.fit.series", option::path);
    periodsHours =
        option.numbers("market.fit.periods-hours", 2.01, PowerMarket.HOURS_PER_YEAR).stream()
            .distinct()
            .toList();
    plant =
        new Electrolyser(
            own.number("capacity-mw", 0.001, 1e6),
            glide(own.in("capex-per-kw"), 1, 1e6),
            glide(own.in("efficiency"), 0.01, 1),
            own.number("hydrogen-price", 0, 1e5),
            own.number("variable-cost", 0, 1e5),
            own.number("maintenance-share", 0, 1),
            own.integer("life-years", 1, 60));
    uncertain = own.choice("uncertain", Electrolyser.Uncertain.class);
    slow =
        uncertain == Electrolyser.Uncertain.NONE
            ? SlowFactor.NONE
            : OptionAppraisal.slowFactor(own.in("slow"));
    discountRate = own.number("discount-rate", 0, 1);
    horizonYears = own.integer("horizon-years", 1, 100);
    basis =
        new MarketBasis(
            option.text("market.currency"), option.integer("market.first-year", 1970, 2200));
    termSettings = TermSettings.of(settings);
    latestCurve = Curves.latest(settings);
    paths = option.integer("paths", 2, 10_000_000);
    partitions = option.isAuto("partitions") ? null : option.integer("partitions", 1, 100_000);
  }

  @Override
  public void run(Run run) {
    Map<String, double[]> series =
        seriesFile
            .map(
                file ->
                    SeriesFile.read(
                        new TableFiles(run.files(), readOptions),
                        file,
                        MarketModelSettings.FACTORS,
                        run::warn))
            .orElse(Map.of());
    FittedMarket fitted = FittedMarket.of(given, series, periodsHours, seriesFile.orElse(""));
    PowerMarket market = fitted.market();
    LocalDate today = decisionDate(run);
    LocalDate morrow = today.plusDays(1);
    double elapsedYears =
        morrow.getYear()
            - basis.firstYear()
            + (morrow.getDayOfYear() - 1.0) / morrow.lengthOfYear();
    if (seriesFile.isPresent() && elapsedYears >= 1) {
      run.warn(
          Warning.of(
              "The fitted series is taken to describe %s, and grows from then to %s. Set option.market.first-year to the series' own year.",
              basis.firstYear(), today));
    }
    // Once the end state is reached, every further year is like the last one simulated.
    int years =
        Math.min(
            (int) Math.ceil(elapsedYears) + horizonYears + plant.lifeYears(),
            Math.max(horizonYears, (int) market.transition().years() + 1));
    MarketSimulation simulation =
        new MarketSimulation(
            market, plant.capacityMw(), years, appraisal.streams().child("market"));
    run.step(String.format(Locale.ROOT, "Simulating %,d paths over %d years", paths, years));
    List<List<YearTotals>> batches = simulate(run, simulation);
    List<YearTotals> totals =
        IntStream.range(0, years)
            .mapToObj(
                year ->
                    batches.stream()
                        .map(batch -> batch.get(year))
                        .reduce(YearTotals::plus)
                        .orElseThrow())
            .toList();
    run.writeAll(fitted.parameters());
    totals.forEach(
        year ->
            run.write(
                new OptionMarketRow(
                    basis.firstYear() + year.year(),
                    year.meanPrice(),
                    year.capturePrice(),
                    year.meritOrderEffect(),
                    year.productionMwh() / year.paths())));

    SlowFactor certain = slow.withVolatility(0);
    Opportunity base = opportunity(totals, elapsedYears, certain);
    HourlyState hourly = new HourlyState(market);
    StoppingProblem problem =
        base.overHourlyState(hourly.diffusions(), headStarts(run, simulation, elapsedYears));
    OptionAppraisal dated = appraisal.on(today);
    addSurface(
        dated.solve(run, "base", base, problem, standardError(batches, elapsedYears, certain)),
        hourly,
        elapsedYears,
        run);
    if (uncertain != Electrolyser.Uncertain.NONE) {
      dated.solveSlow(
          run,
          "uncertain_" + uncertain.label(),
          base.with(slow),
          uncertain == Electrolyser.Uncertain.HYDROGEN_PRICE,
          standardError(batches, elapsedYears, slow));
    }
    appraisal.addSensitivities(base.with(slow), run);
  }

  @Override
  public Report report(Results results) {
    return ElectrolyserReport.of(results, basis);
  }

  /** The valuation date, unless the market's figures only start after it. */
  private LocalDate decisionDate(Run run) {
    Optional<LocalDate> curveDate =
        run.has(ForwardRow.class) || run.has(HubForwardRow.class)
            ? Curves.newest(run, run.rows(AssetRow.class), latestCurve).dates().values().stream()
                .max(Comparator.naturalOrder())
            : Optional.empty();
    LocalDate date = termSettings.horizon(curveDate).valuationDate();
    LocalDate eve = LocalDate.of(basis.firstYear() - 1, 12, 31);
    if (date.isBefore(eve)) {
      run.warn(
          Warning.of(
              "option.market.first-year begins after the valuation date, %s, so the decision and its values are those of %s.",
              date, eve));
      return eve;
    }
    return date;
  }

  private LinearRamp glide(Settings ends, double least, double most) {
    return new LinearRamp(
        ends.number("today", least, most),
        ends.number("end", least, most),
        given.transition().years());
  }

  private Opportunity opportunity(List<YearTotals> totals, double elapsedYears, SlowFactor factor) {
    return new Opportunity(
        new ShiftedInvestment(
            plant.in(new Margins(totals, given.priceCap()), uncertain), elapsedYears),
        factor,
        discountRate,
        horizonYears);
  }

  /** Each batch's totals by year. */
  private List<List<YearTotals>> simulate(Run run, MarketSimulation simulation) {
    long all = paths;
    int count =
        Math.min(paths, Math.max(MIN_BATCHES, Math.min(MAX_BATCHES, paths / PATHS_PER_BATCH)));
    return run
        .forEach(
            Step.UNNAMED.emitting(PathBatch.class).inTasks(partitions),
            IntStream.range(0, count).boxed().toList(),
            (batch, out) ->
                out.emit(
                    new PathBatch(
                        batch,
                        simulation.run(
                            (int) (all * batch / count), (int) (all * (batch + 1) / count)))))
        .collect(PathBatch.class)
        .stream()
        .sorted(comparing(PathBatch::index))
        .map(PathBatch::years)
        .toList();
  }

  /** The totals of one batch of paths. */
  public record PathBatch(int index, List<YearTotals> years) {}

  private List<HeadStart> headStarts(Run run, MarketSimulation simulation, double elapsedYears) {

    Electrolyser built = plant;
    int starts = Math.min(paths, HEAD_START_PATHS);
    List<Double> dates =
        IntStream.range(0, HEAD_START_DATES)
            .mapToObj(date -> horizonYears * date / (HEAD_START_DATES - 1.0))
            .toList();
    return run
        .forEach(
            Step.named("Simulating starts from each price and production")
                .emitting(HeadStart.class)
                .inTasks(partitions),
            dates,
            (years, out) -> {
              double then = elapsedYears + years;
              out.emit(
                  new HeadStart(
                      years,
                      HeadStart.simulate(simulation, then, built.strike(then, 1), starts).gains()));
            })
        .collect(HeadStart.class)
        .stream()
        .sorted(comparing(HeadStart::years))
        .toList();
  }

  private double standardError(
      List<List<YearTotals>> batches, double elapsedYears, SlowFactor factor) {
    double[] values =
        batches.stream()
            .mapToDouble(batch -> opportunity(batch, elapsedYears, factor).netPresentValue(0, 0))
            .toArray();
    return Statistics.standardDeviation(values) / Math.sqrt(values.length);
  }

  private static void addSurface(
      GridSolution solution, HourlyState hourly, double elapsedYears, Output run) {
    for (int wind = -4; wind <= 4; wind++) {
      for (int price = -4; price <= 4; price++) {
        double[] scores = {price / 2.0, wind / 2.0};
        run.write(
            new OptionSurfaceRow(
                scores[1],
                scores[0],
                hourly.productionMw(elapsedYears, scores[1]),
                hourly.price(elapsedYears, scores[0], scores[1]),
                solution.earliestStopYears(scores)));
      }
    }
  }
}
