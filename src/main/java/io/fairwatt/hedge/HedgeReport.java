package io.fairwatt.hedge;

import static io.fairwatt.report.parts.Chart.values;
import static io.fairwatt.report.parts.Format.MONEY;
import static io.fairwatt.report.parts.Format.PERCENT;
import static io.fairwatt.report.parts.Format.PRICE;
import static io.fairwatt.report.parts.Pages.format;
import static io.fairwatt.report.parts.Pages.where;
import static java.util.stream.Collectors.joining;

import io.fairwatt.lake.Results;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.hedge.Appraisal.Verdict;
import io.fairwatt.model.hedge.HedgeTerms;
import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Pages;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Which hedge to sign, how much of it, and whether a quote is good enough. */
final class HedgeReport {
  private static final Set<Structure> ON_OUTPUT =
      Set.of(Structure.PAP_BUSBAR, Structure.PAP_HUB, Structure.PROXY_REVENUE_SWAP);

  private final Results results;
  private final RunCurrencies currencies;
  private final RiskAppetite appetite;
  private final double riskLevel;

  private final HedgeTerms terms;
  private final ValuationAssumptions assumptions;

  private HedgeReport(Results results, HedgeTerms terms, ValuationAssumptions assumptions) {
    this.results = results;
    currencies = RunCurrencies.of(results);
    this.terms = terms;
    this.assumptions = assumptions;
    appetite = terms.appetite();
    riskLevel = terms.riskLevel();
  }

  public static Report of(Results results, HedgeTerms terms, ValuationAssumptions assumptions) {
    return new HedgeReport(results, terms, assumptions).report();
  }

  private Report report() {
    List<HedgeRow> all =
        results.rows(HedgeRow.class).stream()
            .sorted(
                Comparator.comparing((HedgeRow row) -> !isPool(row.asset()))
                    .thenComparing(HedgeRow::asset)
                    .thenComparing(HedgeRow::structure))
            .toList();
    Report report = new Report("Hedges");
    List<String> assets =
        Pages.shown(all.stream().map(HedgeRow::asset).distinct().toList(), report);
    // An asset with offers is what the user asked about.
    List<String> offered =
        results.rows(HedgeOfferRow.class).stream().map(row -> row.figures().asset()).toList();
    boolean answered = false;
    for (String asset :
        assets.stream().sorted(Comparator.comparing(name -> !offered.contains(name))).toList()) {
      List<HedgeRow> rows = where(all, row -> row.asset().equals(asset));
      // Assets in several currencies have a row for their revenue, and no offer.
      if (!Double.isNaN(rows.get(0).basis().bookedShare()) || rows.size() > 1) {
        report.lead(answered ? Text.plain(advice(rows)) : Text.answer(advice(rows)));
        answered = true;
      }
      report.section(asset, section(asset, rows));
    }
    List<HedgeOfferRow> offers = offers(all, assets);
    if (!offers.isEmpty()) {
      report.lead(verdicts(offers)).sheet("Offers", verdicts(offers));
    }
    return report
        .lead(
            Text.note(
                format(
                    "Revenue is the present value over the term. "
                        + merchant()
                        + " CVaR"
                        + " is its mean in the worst %s of simulations, so higher is safer. The %s"
                        + " strike beats merchant in %s of them. A structure without a quote is"
                        + " taken to trade %.2f %s/MWh under its fair strike.",
                    PERCENT.show(1 - appetite.beta()),
                    Format.level(riskLevel),
                    PERCENT.show(riskLevel),
                    terms.margin(),
                    currencies.overall())))
        .sheet(
            "Hedges",
            structures(
                Grid.of("Hedges", all).with(currencies.nameColumn("Asset", HedgeRow::asset)),
                currencies.overall()));
  }

  /** Runs of earlier releases had one quote at most for a structure, and no ranks. */
  private List<HedgeOfferRow> offers(List<HedgeRow> all, List<String> assets) {
    return results.has(HedgeOfferRow.class)
        ? results.rows(HedgeOfferRow.class, "asset", assets)
        : all.stream()
            .filter(row -> row.strikes().quoted() && assets.contains(row.asset()))
            .map(row -> new HedgeOfferRow(row.structure().words(), 1, null, row))
            .toList();
  }

  private static boolean isPool(String name) {
    return name.equals(PortfolioName.IN_HEDGES) || name.startsWith(Pool.nameOf(""));
  }

  /** Runs of earlier releases stored no recommendation, and get it from the same rule. */
  private HedgeRecommendationRow recommended(List<HedgeRow> ofAsset) {
    return results
        .rows(HedgeRecommendationRow.class, "asset", List.of(ofAsset.get(0).asset()))
        .stream()
        .findFirst()
        .orElseGet(() -> HedgeRecommendationRow.choose(ofAsset, appetite));
  }

  /** The recommendation in words. An asset's rows begin with merchant. */
  private String advice(List<HedgeRow> rows) {
    HedgeRow merchant = rows.get(0);
    Currency currency = currencies.forName(merchant.asset());
    HedgeRecommendationRow recommended = recommended(rows);
    HedgeRow best = where(rows, row -> row.structure() == recommended.structure()).get(0);
    boolean offered =
        !results.rows(HedgeOfferRow.class, "asset", List.of(merchant.asset())).isEmpty();
    boolean named =
        recommended.offer() != null && !recommended.offer().equals(best.structure().words());
    return best.structure() == Structure.MERCHANT
        ? merchant.asset()
            + (hasBook(merchant) ? booked(merchant) + "sign nothing more." : ": stay merchant.")
            + (offered
                ? " None of your offers is worth its cost."
                : " No hedge is worth its cost at these strikes.")
        : format(
            "%s%shedge %.0f%% of %s with %s at %.2f %s/MWh (%s). CVaR goes from %s to %s.",
            best.asset(),
            hasBook(merchant) ? booked(merchant) : ": ",
            100 * best.best().hedgeRatio(),
            best.basis().terms() == null
                ? (isPool(best.asset()) && hasBook(merchant) ? "the unsold output" : "output")
                : "the offer (" + best.basis().terms() + ")",
            best.structure().words(),
            best.best().strike(),
            currency,
            (named ? "the offer '" + recommended.offer() + "', " : "")
                + (best.strikes().quoted() ? "quoted" : "not a quote"),
            currency.amount(merchant.best().cvar()),
            currency.amount(best.best().cvar()));
  }

  private static boolean hasBook(HedgeRow merchant) {
    return Math.abs(merchant.basis().bookedShare()) > 0;
  }

  private static String booked(HedgeRow merchant) {
    return format(
        ": in its fullest year the book has sold %.0f%% of the output. On top of that, ",
        100 * merchant.basis().bookedShare());
  }

  private Grid verdicts(List<HedgeOfferRow> offers) {
    Currency currency = currencies.overall();
    return Grid.of("Your offers, the best first", offers)
        .with(currencies.nameColumn("Asset", row -> row.figures().asset()))
        .text("Offer", HedgeOfferRow::offer)
        .text("Terms", HedgeReport::terms)
        .text(
            "Verdict",
            row ->
                row.figures().verdict() == Verdict.DECLINE
                    ? "Decline"
                    : format("Sign for %.0f%% of it", 100 * row.figures().best().hedgeRatio()))
        .number(
            "Quote (" + currency + "/MWh)",
            PRICE,
            row -> row.figures().strikes().quoted() ? row.figures().best().strike() : Double.NaN)
        .number("Fair (" + currency + "/MWh)", PRICE, row -> row.figures().strikes().fairStrike())
        .number("Beats merchant", PERCENT, row -> row.figures().best().probabilityBeatsMerchant())
        .number(
            "Expected gain on all of it (" + currency + ")",
            MONEY,
            row -> row.figures().full().expectedGain())
        .build();
  }

  /** What an offer's name does not already say. */
  private static String terms(HedgeOfferRow row) {
    String structure = row.figures().structure().words();
    return Stream.of(
            row.offer().startsWith(structure) ? null : structure, row.figures().basis().terms())
        .filter(Objects::nonNull)
        .collect(joining(": "));
  }

  private Grid structures(Grid.Builder<HedgeRow> grid, Currency currency) {
    return grid.text("Structure", row -> row.structure().words())
        .number("Fair strike (" + currency + "/MWh)", PRICE, each -> each.strikes().fairStrike())
        .number(
            Format.level(riskLevel) + " strike (" + currency + "/MWh)",
            PRICE,
            each -> each.strikes().riskStrike())
        .number("Strike used (" + currency + "/MWh)", PRICE, each -> each.best().strike())
        .number("Best ratio", PERCENT, each -> each.best().hedgeRatio())
        .number("Mean revenue (" + currency + ")", MONEY, each -> each.best().meanRevenue())
        .number("CVaR (" + currency + ")", MONEY, each -> each.best().cvar())
        .number("Beats merchant", PERCENT, each -> each.best().probabilityBeatsMerchant())
        .text(
            "Negative hours borne by",
            row -> row.basis().negativeHours() == null ? "" : row.basis().negativeHours().words())
        .build();
  }

  /**
   * Describes the merchant case. Runs of release 1.0 do not say who bears negative hours, and their
   * plant sold in every hour.
   */
  private String merchant() {
    boolean current = results.rows(HedgeRow.class).get(0).basis().negativeHours() != null;
    boolean stops = current && assumptions.policy() == Policy.NO_TAKE;
    boolean credit = current && assumptions.hourly().credit().isGiven();
    return (results.run().versions().getOrDefault("book_contracts", -1L) >= 0
            ? "It includes the signed contracts, and so does the row for merchant. To hedge only the years that they leave open, set valuation.start. "
            : "")
        + (stops
            ? "The plant stops while its price is under the floor, and hedges on output pay on all that it could generate unless their volume is metered."
            : "The plant sells in every hour, at negative prices too.")
        + (!credit
            ? ""
            : assumptions.hourly().credit().bundled()
                ? " The busbar strike buys the credit too; other strikes leave it to the plant."
                : " The plant keeps its credit under every structure.");
  }

  private List<ReportPart> section(String asset, List<HedgeRow> rows) {
    Currency currency = currencies.forName(asset);
    var frontier = results.rows(HedgeFrontierRow.class, "asset", List.of(asset));
    var quantiles = results.rows(HedgeDistributionRow.class, "asset", List.of(asset));
    List<ReportPart> parts = new ArrayList<>();
    parts.add(structures(Grid.of("Each structure at its best ratio", rows), currency));
    // Two sets of charts, because one legend has no room for all eight structures.
    parts.addAll(
        charts(
            "Fixed prices on output",
            where(
                rows,
                row ->
                    row.structure() == Structure.MERCHANT || ON_OUTPUT.contains(row.structure())),
            frontier,
            quantiles,
            currency));
    parts.addAll(
        charts(
            "Swaps and options",
            where(rows, row -> !ON_OUTPUT.contains(row.structure())),
            frontier,
            quantiles,
            currency));
    return parts;
  }

  private static List<Chart> charts(
      String subject,
      List<HedgeRow> rows,
      List<HedgeFrontierRow> frontier,
      List<HedgeDistributionRow> quantiles,
      Currency currency) {
    Chart byRatio =
        Chart.xy("Protection by hedge ratio", "Hedge ratio (%)", "CVaR (" + currency + ")");
    Chart tradeOff =
        Chart.xy(
            "Frontier: mean against CVaR",
            "CVaR (" + currency + ")",
            "Mean revenue (" + currency + ")");
    Chart spread =
        Chart.xy("Revenue when fully hedged", "Percentile", "Revenue (" + currency + ")");
    for (HedgeRow row : rows) {
      String name = row.structure().words();
      Chart.Style style =
          row.structure() == Structure.MERCHANT ? Chart.Style.DASHED : Chart.Style.LINE;
      var curve = where(frontier, point -> point.structure() == row.structure());
      var levels = where(quantiles, point -> point.structure() == row.structure());
      double[] cvars = values(curve, HedgeFrontierRow::cvar);
      byRatio = byRatio.with(name, style, values(curve, point -> 100 * point.hedgeRatio()), cvars);
      tradeOff = tradeOff.with(name, style, cvars, values(curve, HedgeFrontierRow::meanRevenue));
      spread =
          spread.with(
              name,
              style,
              values(levels, point -> 100 * point.level()),
              values(levels, HedgeDistributionRow::fullHedgeRevenue));
    }
    // At fair strikes every hedge has the same mean, and the frontier is a flat line.
    return rows.stream().anyMatch(row -> Math.abs(row.full().expectedGain()) > 1)
        ? List.of(byRatio.of(subject), tradeOff.of(subject), spread.of(subject))
        : List.of(byRatio.of(subject), spread.of(subject));
  }
}
