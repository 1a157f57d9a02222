package io.fairwatt.storage;

import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.model.Warning;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.model.finance.Conventions;
import io.fairwatt.model.finance.Project;
import io.fairwatt.model.finance.TaxChoices;
import io.fairwatt.model.finance.TaxRules;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.storage.Battery;
import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.model.storage.TradingRules;
import io.fairwatt.report.parts.Format;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the battery and its project from the {@code storage} and {@code finance} settings. */
public final class BatterySettings {
  private static final double DEFAULT_CAPEX_PER_KW = 756;

  private enum Sizing {
    SHARE,
    DSCR
  }

  private BatterySettings() {}

  /** The nodes whose schedules are kept; empty is the best one. */
  public static List<String> scheduleNodes(Settings settings) {
    return settings.texts("storage.schedule-nodes");
  }

  /** A battery by itself. */
  public static BatteryProject of(Settings settings) {
    return of(settings, Dispatch.OPTIMAL);
  }

  /** A battery beside a plant, which is valued without hindsight unless the user asks for it. */
  public static BatteryProject besidePlant(Settings settings) {
    return of(settings, Dispatch.FORECAST);
  }

  private static BatteryProject of(Settings settings, Dispatch usual) {
    Settings storage = settings.in("storage");
    Battery battery =
        new Battery(
            storage.number("duration-hours", 0.01, 1000),
            storage.number("depth-of-discharge", 0.01, 1),
            storage.number("round-trip-efficiency", 0.01, 1),
            storage.number("auxiliary-share", 0, 1),
            storage.number("wear-cost", 0, 1e6));
    storage.require(
        "auxiliary-share",
        battery.auxiliaryShare() < battery.roundTripEfficiency(),
        "must be below the round-trip efficiency");
    List<Double> months = storage.numbers("two-cycle-months", 1, 12);
    storage.require(
        "two-cycle-months",
        months.stream().allMatch(month -> month % 1 == 0),
        "must be whole numbers");
    TradingRules strategy =
        new TradingRules(
            battery,
            Set.copyOf(months.stream().map(Double::intValue).toList()),
            storage.integer("look-back-days", 1, 366),
            storage
                .optional("cycles-per-year", key -> storage.number(key, 1, 1e5))
                .orElse(Double.POSITIVE_INFINITY));
    Dispatch dispatch =
        storage.isAuto("dispatch") ? usual : storage.choice("dispatch", Dispatch.class);
    storage.require(
        "reserves",
        dispatch != Dispatch.STACKED || storage.flag("reserves"),
        "must be true for storage.dispatch = stacked");
    storage.require(
        "cycles-per-year",
        dispatch != Dispatch.PUBLISHED || !storage.has("cycles-per-year"),
        "must be left out for storage.dispatch = published, which has no schedule to limit");
    TaxChoices taxes = taxes(settings.in("finance"));
    return new BatteryProject(
        strategy,
        dispatch,
        project(
            settings.in("finance"),
            storage.number("power-mw", 0.001, 1e6),
            taxes.under(taxes.rulesIn(null))),
        taxes,
        settings.optional("finance.node", settings::text).orElse(null));
  }

  /** Warns of settings that are each valid, but unlikely to be meant together. */
  public static void warnOfMismatches(Run run, BatteryProject battery) {
    TradingRules strategy = battery.strategy();
    Project project = battery.project();
    if (strategy.battery().durationHours() != 2 && project.capexPerKw() == DEFAULT_CAPEX_PER_KW) {
      run.warn(
          Warning.of(
              "The default finance.capex-per-kw is that of a 2-hour battery. Set it for this duration, or IRR and NPV will mislead."));
    }
    if (strategy.battery().wearCostPerMwh() > 0 && project.ageing().capacityFade() == 0) {
      run.warn(
          Warning.of(
              "storage.wear-cost steers the dispatch and is not cash, so with a finance.capacity-fade of 0 the accounts bear no wear at all."));
    }
    if (project.ageing().operatingYears() < project.ageing().lifeYears()) {
      run.warn(
          Warning.of(
              "The battery reaches its end-of-life capacity after %s of its %s years, and retires then.",
              project.ageing().operatingYears(), project.ageing().lifeYears()));
    }
  }

  /**
   * The battery under the tax rules of a market. Outside the US, a warning says what is assumed.
   */
  public static BatteryProject taxedIn(Run run, BatteryProject battery, @Nullable Market market) {
    BatteryProject taxed = battery.under(battery.taxes().rulesIn(market));
    Project.Taxes taxes = taxed.project().taxes();
    if (market != null && taxes.rules() == TaxRules.PLAIN && battery.taxes().rules() == null) {
      run.warn(
          Warning.about(
              market.name(),
              "this market is outside the US, so the accounts assume an income tax of %s, %s, a tax credit of %s and a property tax of %s. Put in your country's figures under finance.",
              Format.PERCENT.show(taxes.incomeRate()),
              taxes.depreciation().isEmpty() ? "straight-line depreciation" : "your depreciation",
              Format.PERCENT.show(taxes.credit()),
              Format.PERCENT.show(taxes.propertyRate())));
    }
    return taxed;
  }

  private static TaxChoices taxes(Settings finance) {
    List<Double> macrs = finance.isAuto("macrs") ? null : finance.numbers("macrs", 0, 1);
    finance.require(
        "macrs",
        macrs == null || Math.abs(macrs.stream().mapToDouble(share -> share).sum() - 1) < 1e-3,
        "must add up to 1");
    return new TaxChoices(
        finance.choice("conventions", Conventions.class),
        finance.isAuto("tax-rules") ? null : finance.choice("tax-rules", TaxRules.class),
        finance.unlessAuto("itc", 0, 0.9).orElse(null),
        finance.unlessAuto("federal-tax", 0, 0.9).orElse(null),
        finance.unlessAuto("property-tax", 0, 0.5).orElse(null),
        finance.number("assessed-floor", 0, 1),
        macrs);
  }

  private static Project project(Settings finance, double powerMw, Project.Taxes taxes) {
    double availability =
        finance
            .unlessAuto("availability", 0, 1)
            .orElse(taxes.conventions() == Conventions.PUBLISHED ? 1 : 0.99);
    return new Project(
        powerMw,
        finance.number("capex-per-kw", 1, 1e5),
        finance.number("opex-share", 0, 1),
        finance.number("escalation", -0.5, 0.5),
        finance.number("discount-rate", 0, 1),
        new Project.Ageing(
            finance.integer("life-years", 1, 60),
            finance.number("capacity-fade", 0, 0.5),
            finance.number("efficiency-fade", 0, 0.5),
            finance.number("end-of-life-capacity", 0, 1),
            availability,
            new Project.Augmentation(
                finance.number("augmentation.kept-capacity", 0, 1),
                finance.number("augmentation.cost-share", 0, 10),
                finance.number("augmentation.cost-decline", -0.5, 0.5))),
        taxes,
        debt(finance),
        finance.integer("construction-years", 0, 10));
  }

  private static Project.Debt debt(Settings finance) {
    Settings debt = finance.in("debt");
    boolean sculpted =
        debt.isAuto("sizing")
            ? finance.has("asset")
            : debt.choice("sizing", Sizing.class) == Sizing.DSCR;
    Project.Sculpting sculpting =
        new Project.Sculpting(
            debt.number("contracted-dscr", 1, 10),
            debt.number("merchant-dscr", 1, 10),
            debt.number("downside-dscr", 0, 10),
            finance.number("contracted-share", 0, 1),
            debt.number("downside-loss", 0, 1));
    debt.require(
        "downside-dscr",
        sculpting.downsideDscr() == 0 || sculpting.downsideDscr() >= 1,
        "must be at least 1, or 0 for no downside case");
    return new Project.Debt(
        debt.number(sculpted ? "max-share" : "share", 0, 0.99),
        debt.number("rate", 0, 1),
        debt.integer("years", 1, 60),
        debt.number("reserve-months", 0, 24),
        sculpted ? sculpting : null);
  }
}
