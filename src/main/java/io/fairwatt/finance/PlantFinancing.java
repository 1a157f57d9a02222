package io.fairwatt.finance;

import io.fairwatt.book.ContractSource;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SimulatedPlant;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.lake.Results;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.book.ContractedPlant;
import io.fairwatt.model.book.OpenTerms;
import io.fairwatt.model.book.PowerContract;
import io.fairwatt.model.book.Replay;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.model.finance.EnergyExceedance;
import io.fairwatt.model.finance.Loan;
import io.fairwatt.model.finance.PlantProject;
import io.fairwatt.model.finance.PlantSales;
import io.fairwatt.model.finance.PlantTerms;
import io.fairwatt.model.finance.Project;
import io.fairwatt.model.finance.Sales;
import io.fairwatt.model.finance.SimulatedSales;
import io.fairwatt.model.finance.TaxRules;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Life;
import io.fairwatt.model.storage.SiteTerms;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.hourly.DeliveryMonth;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.ScenarioInputs;
import io.fairwatt.report.parts.Report;
import io.fairwatt.storage.BatterySettings;
import io.fairwatt.storage.ColocatedBattery;
import io.fairwatt.storage.RevenueSettings;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The plant that {@code finance.asset} names as a project: its costs, and its simulated sales under
 * its contracts.
 */
public final class PlantFinancing {

  private static final int CREDIT_MONTHS = 120;

  /**
   * The default number of simulations where output is cut to a grid limit, since that is done hour
   * by hour and is slow.
   */
  private static final int HOUR_BY_HOUR_SIMULATIONS = 500;

  /**
   * A project, with the plant's own sales and the first-year revenue of a battery for which it is
   * given.
   */
  private record Simulated(PlantProject project, PlantSales own, double batteryYear) {}

  private final PlantTerms terms;
  private final BatteryProject battery;
  private final Optional<RevenueSettings> batteryRevenue;
  private final Optional<Double> capacityMw;
  private final SimulatedPlant plant;
  private final boolean withBook;
  private final Optional<ColocatedBattery> beside;
  private final Optional<Double> limitMw;
  private final int simulations;
  private final double downsideLevel;

  PlantFinancing(Settings settings, PlantTerms terms) {
    this.terms = terms;
    battery =
        terms.withBattery() && !RevenueSettings.areGiven(settings)
            ? BatterySettings.besidePlant(settings)
            : BatterySettings.of(settings);
    batteryRevenue =
        terms.withBattery() && RevenueSettings.areGiven(settings)
            ? Optional.of(new RevenueSettings(settings, battery))
            : Optional.empty();
    beside =
        terms.withBattery() && batteryRevenue.isEmpty()
            ? Optional.of(OutlookFinanceJob.beside(settings, battery))
            : Optional.empty();
    settings.require(
        "storage.asset",
        beside.isEmpty()
            || settings
                .optional("storage.asset", settings::text)
                .orElse(terms.asset())
                .equals(terms.asset()),
        "must be the plant that finance.asset names");
    limitMw = ColocatedBattery.limitMw(settings);
    settings.require(
        "storage.grid-limit-mw",
        limitMw.isEmpty() || batteryRevenue.isEmpty(),
        "cannot be kept by a battery whose revenue is given or is a node's");
    simulations =
        Math.min(
            ValuationSettings.simulations(settings),
            beside
                .map(ColocatedBattery::simulations)
                .orElse(limitMw.isPresent() ? HOUR_BY_HOUR_SIMULATIONS : Integer.MAX_VALUE));
    downsideLevel = SimulatedAccounts.downsideLevel(settings);
    for (String key : List.of("finance.node", "finance.first-year-revenue")) {
      settings.require(
          key,
          terms.withBattery() || !settings.has(key),
          "is a battery's revenue, so it needs finance.plant.battery = true beside finance.asset");
    }
    capacityMw =
        settings.optional("finance.plant.capacity-mw", key -> settings.number(key, 0.001, 1e6));
    plant = new SimulatedPlant(settings, terms.asset());
    withBook = settings.flag("finance.plant.book");
  }

  /** Empty unless the settings name a plant to finance. */
  public static Optional<PlantFinancing> of(Settings settings) {
    return terms(settings).map(terms -> new PlantFinancing(settings, terms));
  }

  /** The plant's terms, or nothing where the settings are about a battery alone. */
  private static Optional<PlantTerms> terms(Settings settings) {
    Settings plant = settings.in("finance.plant");
    return settings
        .optional("finance.asset", settings::text)
        .map(
            asset -> {
              for (String key : List.of("capex-per-kw", "opex-per-kw")) {
                plant.require(
                    key, plant.has(key), "must be given for the plant that finance.asset names");
              }
              return new PlantTerms(
                  asset,
                  plant.number("capex-per-kw", 1, 1e5),
                  plant.number("opex-per-kw", 0, 1e4),
                  plant.integer("life-years", 1, 50),
                  plant.choice("credit", PlantTerms.TaxCredit.class),
                  plant.flag("battery"),
                  plant.optional("construction-start", plant::date).orElse(null));
            });
  }

  /** Reads the plant, for the years of its accounts. */
  public ScenarioInputs read(Run run) {
    ScenarioInputs inputs =
        plant.read(
            run,
            battery.project().constructionYears(),
            (life, start) ->
                (int) Math.max(1, Math.min(terms.lifeYears(), Math.ceil(life.yearsLeft(start)))),
            terms.credit().isPerMwh());
    checkLife(run, inputs.plant().asset(), inputs.terms().horizon());
    return inputs;
  }

  /**
   * The project under those of a book's contracts that are the plant's, with any real month in the
   * place of a simulated one.
   */
  public PlantProject project(
      Run run, ScenarioInputs inputs, List<SignedContract> book, @Nullable Replay replay) {
    return simulate(run, inputs, book, replay).project;
  }

  /** The loan that a project's base case and its downside can carry. */
  public Loan loan(PlantProject project) {
    return Loan.of(project.parts(), project.base(), project.downside(downsideLevel));
  }

  /** The job of {@code finance}: it sizes the loan once, and tries it on every simulation. */
  Job job() {
    return new Job() {
      @Override
      public void run(Run run) {
        ScenarioInputs inputs = read(run);
        Simulated simulated =
            simulate(run, inputs, withBook ? ContractSource.stored(run) : List.of(), null);
        SimulatedAccounts.store(
            run,
            simulated.project,
            EnergyExceedance.of(simulated.own, simulations),
            downsideLevel,
            inputs.terms().month(0),
            simulated.batteryYear);
      }

      @Override
      public Report report(Results results) {
        return FinanceReport.ofPlant(results, battery, terms, downsideLevel);
      }
    };
  }

  private Simulated simulate(
      Run run, ScenarioInputs inputs, List<SignedContract> book, @Nullable Replay replay) {
    double batteryYear =
        batteryRevenue.map(revenue -> revenue.read(run).firstYearRevenue()).orElse(Double.NaN);
    HourlyScenarios scenarios = inputs.scenarios(plant.assumptions().hourly().revenueProduct());
    int years = inputs.terms().months() / 12;
    Optional<SiteTerms> site =
        beside.map(battery -> battery.site(run, inputs.plant(), scenarios.settled()));
    double limit = site.map(SiteTerms::limitMw).or(() -> limitMw).orElse(Double.POSITIVE_INFINITY);
    ContractedPlant contracted =
        new ContractedPlant(
            scenarios, plant.assumptions().policy(), contracts(run, inputs, book), limit, replay);
    BatteryProject taxed = BatterySettings.taxedIn(run, battery, inputs.plant().asset().market());
    int serviceYear = inputs.terms().month(0).getYear();
    if (taxed.project().taxes().rules() == TaxRules.US) {
      warnOfCreditsEnd(run, serviceYear);
    }
    List<Project> parts =
        terms
            .lasting(years)
            .parts(
                SimulatedPlant.capacityMw(
                    capacityMw, "finance.plant.capacity-mw", inputs.plant().asset()),
                terms.investmentCredit(taxed, serviceYear),
                taxed.project());
    check(run, contracted.scenarios(), parts.get(0));
    PlantSales own =
        new PlantSales(contracted, terms.credit() == PlantTerms.TaxCredit.CERTIFICATES);
    SimulatedSales sales = own.simulate(simulations);
    if (beside.isPresent()) {
      BatterySettings.warnOfMismatches(run, battery);
      if (battery.project().ageing().operatingYears() > years) {
        throw BadInputException.of(
            "The battery would outlive the plant beside which it is simulated. Lower finance.life-years to the plant's %d years.",
            years);
      }
      sales =
          sales.plus(
              beside
                  .get()
                  .sales(
                      battery.project(),
                      beside.get().outlook(run, inputs, site.orElseThrow(), simulations)));
    }
    return new Simulated(
        new PlantProject(
            parts,
            sales,
            batteryRevenue.isPresent()
                ? Sales.ofBattery(battery.project(), year -> batteryYear)
                : Sales.NONE,
            false),
        own,
        batteryYear);
  }

  private List<PowerContract> contracts(Run run, ScenarioInputs inputs, List<SignedContract> book) {
    List<SignedContract> own =
        book.stream()
            .filter(contract -> withBook && contract.asset().equals(terms.asset()))
            .toList();
    OpenTerms.warnings(
            own, asset -> inputs.plant().asset(), inputs.hourly().credit(), LocalDate.MIN)
        .forEach(run::warn);
    if (!own.isEmpty()
        && terms.credit() == PlantTerms.TaxCredit.PRODUCTION
        && inputs.hourly().credit().bundledPerMwh(inputs.plant().asset(), inputs.terms().month(0))
            > 0) {
      run.warn(
          Warning.of(
              "The credit is bundled, so a contract that takes the certificates takes its value out of revenue. For a tax credit, set valuation.hourly.credit.bundled = false, and for certificates, finance.plant.credit = certificates."));
    }
    return own.stream().map(signed -> signed.terms().contract()).toList();
  }

  private void checkLife(Run run, Asset asset, Horizon term) {
    Life life = asset.life();
    if (!life.operatesIn(term.start(), term.month(11))) {
      throw BadInputException.of(
          "Asset '%s' has no output in its first year of accounts, from %s, because it %s.",
          asset.name(), term.start(), life.describe());
    }
    if (life.online() != null && life.online().isBefore(term.start().atDay(1))) {
      run.warn(
          Warning.about(
              asset.name(),
              "the plant is online from %s, but the accounts begin in %s as a new plant's: with all its capex, any investment credit, and a life counted from then. For a purchase, set finance.plant.capex-per-kw, finance.plant.life-years and finance.itc.",
              life.online(),
              term.start()));
    }
    if (term.months() < 12 * terms.lifeYears()) {
      run.warn(
          Warning.about(
              asset.name(),
              "the plant is offline from %s, so the accounts have %d years and not the %d of finance.plant.life-years.",
              life.offline(),
              term.months() / 12,
              terms.lifeYears()));
    }
  }

  private void warnOfCreditsEnd(Run run, int serviceYear) {
    Double given = battery.taxes().credit();
    boolean kept = terms.credit() == PlantTerms.TaxCredit.PRODUCTION || given != null;
    if (terms.credit() != PlantTerms.TaxCredit.PRODUCTION && given != null && given == 0) {
      return;
    }
    if (!terms.qualifiesForCredit(serviceYear)) {
      run.warn(
          Warning.of(
              "The plant begins to operate in %d. US wind and solar get no tax credit after 2027 unless construction began by 4 July 2026, %s. %s",
              serviceYear,
              kept ? "but the credit that you set is kept" : "so the plant gets none",
              terms.constructionStart() == null
                  ? "If it did, set finance.plant.construction-start."
                  : "finance.plant.construction-start is " + terms.constructionStart() + "."));
    } else if (terms.mustProveContinuity(serviceYear)) {
      run.warn(
          Warning.of(
              "The plant begins to operate more than four calendar years after its construction began. It keeps its tax credit only if that work is shown to have been continuous."));
    }
  }

  private void check(Run run, HourlyScenarios scenarios, Project project) {
    Asset asset = scenarios.plan().asset();
    long credited =
        scenarios.months().stream()
            .filter(month -> plant.assumptions().hourly().credit().perMwh(asset, month.month()) > 0)
            .count();
    if (terms.credit() == PlantTerms.TaxCredit.INVESTMENT && credited > 0) {
      run.warn(
          Warning.of(
              "The plant takes the investment credit, so valuation.hourly.credit is left out. For that one, set finance.plant.credit to production or certificates."));
    } else if (terms.credit().isPerMwh() && credited == 0) {
      throw BadInputException.of(
          "finance.plant.credit is %s, but %s earns no credit from %s on. Set price and end under valuation.hourly.credit.",
          terms.credit().label(), asset.name(), scenarios.plan().terms().month(0));
    } else if (terms.credit() == PlantTerms.TaxCredit.PRODUCTION && credited > CREDIT_MONTHS) {
      run.warn(
          Warning.of(
              "The production credit runs for %s months, and the US credit for ten years. Check valuation.hourly.credit.end.",
              credited));
    }
    SimulatedPlant.warnOfUnquotedMonths(run, scenarios);
    double mwh = scenarios.months().stream().limit(12).mapToDouble(DeliveryMonth::mwh).sum();
    double factor = mwh / 8760 / project.powerMw();
    if (factor < 0.08 || factor > 0.65) {
      run.warn(
          Warning.of(
              "The plant's output is %.0f%% of its capacity, on which all its costs rest. Check finance.plant.capacity-mw.",
              100 * factor));
    }
  }
}
