package io.fairwatt.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.AssetTask;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.engine.TaskOutput;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.Hours;
import io.fairwatt.lake.asset.StoredAsset;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.testing.Fixtures;
import io.fairwatt.valuation.Simulated.Findings;
import io.fairwatt.valuation.Simulated.Slice;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The work on one asset, as the plain function that Spark's tasks call. */
class SimulationsTest {
  private static final Plant PLANT = Fixtures.plant("mesa", 1);
  private static final LocalDate AS_OF = LocalDate.of(2025, 10, 31);

  /** Simulates every batch, and reduces them where each holds whole series. */
  private static TaskOutput value(String valuation) {
    Settings settings =
        SettingsLoader.load(
            ConfigFactory.parseString("valuation {sensitivities = false, " + valuation + "}"));
    ValuationRequest request = ValuationRequest.of(settings);
    Horizon term = TermSettings.of(settings).horizon(Optional.of(AS_OF));
    SimulationPlan plan =
        SimulationPlan.of(
            request, new TermSettings.RunDates(term, Map.of("mesa", AS_OF)), 1, Map.of());
    TaskOutput out = new TaskOutput();
    Simulations simulations =
        new Simulations(request, plan, AssetTask.of(stored(), MarketSettings.of(settings)), out);
    IntStream.range(0, plan.batches().size()).forEach(simulations::run);
    if (out.emitted().of(Slice.class).isEmpty()) {
      new FairPriceRows(request, term, out.emitted().of(Findings.class), out).write();
    }
    return out;
  }

  private static StoredAsset stored() {
    return new StoredAsset(
        new AssetRow("mesa", "ERCOT", Technology.WIND, null),
        new Hours(PLANT.history(), new byte[PLANT.history().size()]),
        PLANT.forwards().stream().map(quote -> ForwardRow.of("mesa", AS_OF, quote)).toList());
  }

  /** Each series of stored prices, in the order of its simulations. */
  private static Map<List<?>, List<Double>> scenarios(TaskOutput out) {
    Map<List<?>, List<Double>> series = new HashMap<>();
    for (ScenarioRow row : out.written().of(ScenarioRow.class)) {
      Arrays.stream(row.prices())
          .forEach(
              series.computeIfAbsent(
                      List.of(row.model(), row.policy(), row.product()),
                      unused -> new ArrayList<>())
                  ::add);
    }
    return series;
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 22, 128})
  void noSimulationDependsOnItsBatch(int batches) {
    String terms = "last-year = 2026, simulations = 128, partitions = ";

    assertThat(scenarios(value(terms + batches)))
        .as("two models, two policies and six products")
        .hasSize(2 * 2 * 6)
        .allSatisfy((series, prices) -> assertThat(prices).hasSize(128))
        .isEqualTo(scenarios(value(terms + 1)));
  }

  @Test
  void levelRiskGrowsFromTheCurvesDateAndNotFromTheTerm() {
    TaskOutput late =
        value(
            "models = hourly, simulations = 10, start = 2030-04, end = 2031-03, hourly.level-volatility = 0.2");
    List<GenerationPlanRow> plan = late.written().of(GenerationPlanRow.class);
    // From the curve's date to the middle of April 2030.
    double variance = 0.04 * (1 - Math.exp(-0.6 * 1627 / 365.25)) / 0.6;

    assertThat(plan).hasSize(24).allMatch(row -> row.extended() == (row.year() == 2031));
    assertThat(plan)
        .filteredOn(row -> row.year() == 2030 && row.month() == 4)
        .hasSize(2)
        .allSatisfy(
            row ->
                assertThat(row.band().forwardP90() / row.forward())
                    .isCloseTo(
                        Math.exp(1.281552 * Math.sqrt(variance) - variance / 2), within(1e-6)));
    assertThat(late.warnings())
        .anyMatch(warning -> warning.message().contains("After 2030-12 the curve is extended"));
  }

  @Test
  void aTermFarBeyondTheCurveFailsTwoValidations() {
    TaskOutput dear =
        value("models = gaussian, start = 2035-01, end = 2035-12, curve-growth = 0.1");

    assertThat(dear.written().of(ValidationRow.class))
        .filteredOn(row -> row.status() == ValidationRow.CheckStatus.FAIL)
        .extracting(ValidationRow::check)
        .containsExactlyInAnyOrder("simulated_mean", "forward_coverage");
  }
}
