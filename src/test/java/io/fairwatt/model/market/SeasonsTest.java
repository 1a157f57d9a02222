package io.fairwatt.model.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.model.BadInputException;
import io.fairwatt.testing.Fixtures;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class SeasonsTest {
  private static final double NAN = Double.NaN;

  private static Seasons seasons(Function<LocalDateTime, double[]> hour) {
    Plant plant = Fixtures.plant(2023, 2024, hour, List.of());
    return Seasons.of(plant.asset(), plant.history());
  }

  @Test
  void hoursWithoutGenerationDoNotPullTheVolumeDown() {
    Seasons seasons =
        seasons(time -> new double[] {time.getDayOfMonth() <= 10 ? NAN : 2, 30, 30, 30, 30});
    // June 2023 and 2024 have 22 and 20 working days; the gaps weigh them only a little
    // differently.
    assertThat(seasons.mwh()[Period.PEAK.bucket(6)]).isCloseTo(2 * 16 * 21, withinPercentage(0.1));
    assertThat(Arrays.stream(seasons.mwh()).sum()).isCloseTo(2 * 8772, withinPercentage(0.1));
  }

  @Test
  void aMonthWithoutHistoryIsAnError() {
    assertThatThrownBy(
            () ->
                seasons(time -> new double[] {time.getMonthValue() == 4 ? NAN : 2, 30, 30, 30, 30}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no generation in April");
  }

  @Test
  void aSolarPlantWithEmptyNightsIsAnError() {
    Asset solar = new Asset("sun", Fixtures.ERCOT, Technology.SOLAR, null);
    Function<Double, History> withNights =
        night ->
            Fixtures.plant(
                    2024,
                    2024,
                    time ->
                        new double[] {
                          time.getHour() >= 7 && time.getHour() < 19 ? 2 : night, 30, 30, 30, 30
                        },
                    List.of())
                .history();

    assertThatThrownBy(() -> Seasons.of(solar, withNights.apply(NAN)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("'sun' has no generation value at night");
    assertThat(Arrays.stream(Seasons.of(solar, withNights.apply(0.0)).mwh()).sum())
        .isCloseTo(2 * 12 * 366, within(1e-6));
  }

  @Test
  void aMissingProductLeavesTheOthers() {
    assertThat(seasons(time -> new double[] {1, 30, NAN, 28, NAN}).products())
        .containsExactly(Product.RT_HUB, Product.RT_BUSBAR);
  }
}
