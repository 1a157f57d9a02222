package io.fairwatt.model.offtake.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.model.offtake.RiskAppetite;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FrontierTest {
  /** The thesis's order: a contract for the cautious, then the hybrid, and spot for the bold. */
  @Test
  void theLinesCrossWhereTheObjectivesAreEqual() {
    assertThat(
            Frontier.of(
                List.of(
                    new Frontier.RouteChoice(Route.SPOT, 74, 14),
                        new Frontier.RouteChoice(Route.PPA_S2, 66, 54),
                    new Frontier.RouteChoice(Route.PPA_S3, 65, 53),
                        new Frontier.RouteChoice(Route.HYBRID_FIXED, 72, 36))))
        .containsExactly(
            new Frontier.Stretch(Route.PPA_S2, 0, 3),
            new Frontier.Stretch(Route.HYBRID_FIXED, 3, 11),
            new Frontier.Stretch(Route.SPOT, 11, Double.POSITIVE_INFINITY));
  }

  @Property
  void everyWeightPicksTheBestObjective(@ForAll long seed, @ForAll @IntRange(max = 40) int mu) {
    Random random = new Random(seed);
    List<Frontier.RouteChoice> choices =
        Stream.of(Route.values())
            .map(route -> new Frontier.RouteChoice(route, random.nextInt(6), random.nextInt(30)))
            .toList();
    ToDoubleFunction<Frontier.RouteChoice> objective =
        choice -> new RiskAppetite(0.9, mu).objective(choice.cvar(), choice.mean());
    assertThat(Frontier.of(choices))
        .filteredOn(stretch -> stretch.fromMu() <= mu && mu < stretch.toMu())
        .singleElement()
        .satisfies(
            picked ->
                assertThat(objective.applyAsDouble(choices.get(picked.route().ordinal())))
                    .isEqualTo(
                        choices.stream().mapToDouble(objective).min().orElseThrow(),
                        within(1e-12)));
  }
}
