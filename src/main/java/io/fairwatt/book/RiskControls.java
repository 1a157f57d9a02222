package io.fairwatt.book;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import io.fairwatt.engine.Settings;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.Rows;
import io.fairwatt.model.Warning;
import io.fairwatt.model.book.Collateral;
import io.fairwatt.model.book.CurveExposure;
import io.fairwatt.model.book.PastMove;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.book.ValueAtRisk;
import io.fairwatt.model.market.ByAsset;
import io.fairwatt.model.market.DatedCurve;
import io.fairwatt.model.market.Hub;
import io.fairwatt.model.risk.Vectors;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The desk's rules on risk: the confidence of value at risk, collateral, and limits. */
final class RiskControls {
  private static final double MAX_AMOUNT = 1e15;
  private static final List<Integer> TRADING_DAYS = List.of(1, 10);

  /** A market's hubs move together, so only its largest few are measured on curves of their own. */
  private static final int CURVES_PER_MARKET = 3;

  private final double confidence;
  private final NamedAmounts thresholds;
  private final Map<BookLimitRow.Limit, NamedAmounts> limits =
      new EnumMap<>(BookLimitRow.Limit.class);
  private final boolean failsOnBreach;

  RiskControls(Settings settings) {
    confidence = settings.number("book.var-confidence", 0.5, 0.999);
    thresholds = NamedAmounts.of(settings, "book.collateral-thresholds", MAX_AMOUNT);
    for (BookLimitRow.Limit limit : BookLimitRow.Limit.values()) {
      String key = "book.limits." + limit.key();
      NamedAmounts bounds = NamedAmounts.of(settings, key, limit.isShare() ? 10 : MAX_AMOUNT);
      settings.require(
          key,
          limit == BookLimitRow.Limit.EXPOSURE
              || bounds.stated().keySet().stream()
                  .allMatch(
                      name ->
                          name.equals(ByAsset.OTHERS)
                              || (limit.isShare() && name.matches("\\d{4}"))),
          limit.isShare()
              ? "must be a share, or shares by year as in { 2027 = 0.8, default = 0.5 }"
              : "must be an amount");
      limits.put(limit, bounds);
    }
    failsOnBreach = settings.flag("book.limits.fail");
  }

  NamedAmounts thresholds() {
    return thresholds;
  }

  /** Whether a run must end with the status of a breach. */
  boolean fails(Results results) {
    return failsOnBreach
        && results.rows(BookLimitRow.class).stream().anyMatch(BookLimitRow::breached);
  }

  /**
   * The last year for which a least hedged share is named. The position must reach that far, with
   * or without contracts.
   */
  OptionalInt lastLimitedYear() {
    return limit(BookLimitRow.Limit.MIN_HEDGED_SHARE).stated().keySet().stream()
        .filter(name -> !name.equals(ByAsset.OTHERS))
        .mapToInt(Integer::parseInt)
        .max();
  }

  /**
   * The value at risk of the contracts and of the whole position.
   *
   * @param pastCurves gives some assets' past curves, the oldest first
   */
  List<BookVarRow> valueAtRisk(
      List<CurveExposure> exposures,
      BookRisk risk,
      Function<List<String>, Map<String, List<DatedCurve>>> pastCurves) {
    List<CurveExposure> pooled = pooled(exposures, risk.hubs());
    Map<String, List<DatedCurve>> curves =
        pastCurves.apply(pooled.stream().map(CurveExposure::asset).toList());
    List<BookVarRow> rows = new ArrayList<>();
    for (int days : TRADING_DAYS) {
      Map<String, List<PastMove>> moves = new HashMap<>();
      curves.forEach(
          (asset, past) -> moves.put(asset, PastMove.of(past, days, risk.term().months())));
      for (BookVarRow.Scope scope : BookVarRow.Scope.values()) {
        List<ValueAtRisk.HubRisk> hubs =
            pooled.stream()
                .map(
                    each ->
                        new ValueAtRisk.HubRisk(
                            requireNonNull(risk.hubs().get(each.asset())).market(),
                            scope == BookVarRow.Scope.WHOLE ? each.whole() : each.contracts(),
                            moves.getOrDefault(each.asset(), List.of())))
                .filter(hub -> Arrays.stream(hub.exposure()).anyMatch(amount -> amount != 0))
                .toList();
        rows.add(
            new BookVarRow(
                scope,
                days,
                confidence,
                ValueAtRisk.of(
                    hubs, days, confidence, risk.assumptions().hourly().levelRisk(), risk.term()),
                risk.term().valuationDate()));
      }
    }
    return rows;
  }

  List<BookCollateralRow> collateral(List<BookValueRow> values, LocalDate today) {
    List<BookCollateralRow> rows = new ArrayList<>();
    values.stream()
        .collect(
            groupingBy(
                BookValueRow::counterparty,
                TreeMap::new,
                Collectors.summingDouble(row -> row.exchangeRate() * row.value().mtm())))
        .forEach(
            (counterparty, mtm) ->
                thresholds
                    .of(counterparty)
                    .map(Collateral::new)
                    .ifPresent(
                        agreed ->
                            rows.add(
                                new BookCollateralRow(
                                    counterparty,
                                    agreed.threshold(),
                                    mtm,
                                    agreed.held(mtm),
                                    agreed.posted(mtm),
                                    today))));
    return rows;
  }

  /** Each limit that is set, against the book's rows of positions, value at risk and exposure. */
  List<BookLimitRow> limits(Rows book, LocalDate today) {
    List<BookLimitRow> rows = new ArrayList<>();
    for (BookPositionRow position : book.of(BookPositionRow.class)) {
      for (BookLimitRow.Limit limit :
          List.of(BookLimitRow.Limit.MIN_HEDGED_SHARE, BookLimitRow.Limit.MAX_HEDGED_SHARE)) {
        // Contracts in a year without output are hedged beyond any limit.
        double share =
            Double.isNaN(position.hedgedShare())
                ? -position.contractMwh() * Double.POSITIVE_INFINITY
                : position.hedgedShare();
        limit(limit)
            .of(String.valueOf(position.year()))
            .filter(unused -> !Double.isNaN(share))
            .ifPresent(
                bound ->
                    rows.add(
                        BookLimitRow.of(
                            limit,
                            position.market() + ", " + position.hub() + ", " + position.year(),
                            bound,
                            share,
                            today)));
      }
    }
    for (BookVarRow atRisk : book.of(BookVarRow.class)) {
      BookLimitRow.Limit limit =
          atRisk.position() == BookVarRow.Scope.WHOLE
              ? BookLimitRow.Limit.VALUE_AT_RISK
              : BookLimitRow.Limit.CONTRACTS_VALUE_AT_RISK;
      limit(limit)
          .of(ByAsset.OTHERS)
          .filter(unused -> atRisk.days() == 1)
          .ifPresent(
              bound ->
                  rows.add(
                      BookLimitRow.of(limit, "book", bound, atRisk.risk().valueAtRisk(), today)));
    }
    book.of(BookExposureRow.class).stream()
        .collect(
            toMap(BookExposureRow::counterparty, BookExposureRow::pfe95, Math::max, TreeMap::new))
        .forEach(
            (counterparty, highest) ->
                limit(BookLimitRow.Limit.EXPOSURE)
                    .of(counterparty)
                    .ifPresent(
                        bound ->
                            rows.add(
                                BookLimitRow.of(
                                    BookLimitRow.Limit.EXPOSURE,
                                    counterparty,
                                    bound,
                                    highest,
                                    today))));
    return rows;
  }

  Stream<Warning> unknownCounterparties(List<SignedContract> book) {
    Set<String> known = book.stream().map(SignedContract::counterparty).collect(toSet());
    return Stream.of(thresholds, limit(BookLimitRow.Limit.EXPOSURE))
        .flatMap(amounts -> amounts.unknownAmong(known));
  }

  private NamedAmounts limit(BookLimitRow.Limit limit) {
    return requireNonNull(limits.get(limit));
  }

  /**
   * The exposures summed by hub, each on the curve of its first asset. A market's smaller hubs join
   * its largest.
   */
  private static List<CurveExposure> pooled(List<CurveExposure> exposures, Map<String, Hub> hubs) {
    Map<Hub, CurveExposure> byHub = new LinkedHashMap<>();
    exposures.stream()
        .sorted(Comparator.comparing(CurveExposure::asset))
        .forEach(
            each -> byHub.merge(requireNonNull(hubs.get(each.asset())), each, CurveExposure::plus));
    Map<String, List<CurveExposure>> byMarket = new TreeMap<>();
    byHub.entrySet().stream()
        .sorted(
            Comparator.comparingDouble(
                hub ->
                    -Math.abs(Vectors.sum(hub.getValue().whole()))
                        - Math.abs(Vectors.sum(hub.getValue().contracts()))))
        .forEach(
            hub -> {
              List<CurveExposure> kept =
                  byMarket.computeIfAbsent(hub.getKey().market(), unused -> new ArrayList<>());
              if (kept.size() < CURVES_PER_MARKET) {
                kept.add(hub.getValue());
              } else {
                kept.set(0, kept.get(0).plus(hub.getValue()));
              }
            });
    return byMarket.values().stream().flatMap(List::stream).toList();
  }
}
