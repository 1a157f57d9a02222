package io.fairwatt.valuation;

import io.fairwatt.engine.AssetSelection;
import io.fairwatt.engine.AssetTask;
import io.fairwatt.engine.CurveHistory;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.Step;
import io.fairwatt.engine.StepResults;
import io.fairwatt.engine.TaskOutput;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.DatedCurve;
import io.fairwatt.model.market.History;
import io.fairwatt.model.valuation.pricing.AsTraded;
import io.fairwatt.report.parts.Report;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/** Quotes from the lake's past curves, and compares the quotes with what was then delivered. */
final class AsTradedJob implements Job {
  /** An asset's curves are dealt out to so many parts, so that one asset can use many cores. */
  private static final int PARTS = 8;

  private final AssetSelection assets;
  private final AsTraded test;

  /** A day on which an asset has been quoted. */
  public record QuotedDay(String asset, LocalDate day) {}

  AsTradedJob(Settings settings) {
    assets = new AssetSelection(settings);
    Settings backtest = settings.in("backtest");
    for (Map.Entry<String, String> unused :
        List.of(
            Map.entry("curve", "both"),
            Map.entry("quotes", "month"),
            Map.entry("horizon-years", "1"))) {
      backtest.require(
          unused.getKey(),
          backtest.text(unused.getKey()).equalsIgnoreCase(unused.getValue()),
          "must be "
              + unused.getValue()
              + " when backtest.mode is as-traded, which uses the real curves");
    }
    test =
        new AsTraded(
            ValuationSettings.terms(settings),
            ValuationSettings.hourly(settings),
            CurveHistory.isFitted(settings),
            BacktestJob.simulations(settings));
  }

  @Override
  public void run(Run run) {
    AsTraded work = test;
    StepResults results =
        assets
            .select(run)
            .withEveryCurve()
            .forEach(
                Step.named("Quoting from past curves")
                    .writing(BacktestQuoteRow.class)
                    .emitting(QuotedDay.class),
                PARTS,
                (task, out) -> prepare(work, task, out));
    if (results.collect(QuotedDay.class).isEmpty()) {
      throw new BadInputException(
          "A backtest as traded needs a past curve with its trade date, a year of history before that date, and the history of a month that the curve quotes. A fitted volatility also needs a year of curves before it.");
    }
  }

  @Override
  public Report report(Results results) {
    return AsTradedReport.of(results);
  }

  static IntConsumer prepare(AsTraded test, AssetTask task, TaskOutput out) {
    if (task.stored().row().typicalYear()) {
      out.warn(
          Warning.about(
              task.name(), "a typical year's output was never delivered, so it is not tested."));
      return part -> {};
    }
    History history = task.plant().history();
    List<DatedCurve> curves = ForwardRow.curves(task.stored().forwards());
    List<DatedCurve> tested = AsTraded.tested(history, curves);
    if (tested.isEmpty()) {
      out.warn(
          Warning.about(
              task.name(),
              "no dated curve has a year of history behind it, so the asset is not tested."));
    }
    return part -> {
      for (int i = part; i < tested.size(); i += PARTS) {
        DatedCurve curve = tested.get(i);
        try {
          List<AsTraded.TradedQuote> quotes = test.quotes(task.plant(), curves, curve);
          quotes.forEach(quote -> out.write(new BacktestQuoteRow(task.name(), quote)));
          if (!quotes.isEmpty()) {
            out.emit(new QuotedDay(task.name(), curve.day()));
          }
        } catch (BadInputException e) {
          out.warn(
              Warning.about(
                  task.name(), "the curve of %s is not tested. %s", curve.day(), e.getMessage()));
        }
      }
    };
  }
}
