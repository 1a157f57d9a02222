package io.fairwatt.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.HubMonth;
import io.fairwatt.model.market.Technology;
import io.fairwatt.testing.Fixtures;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Which assets share a hub, and whose prices make up its history. */
class SharedHubTest {
  private final List<AssetRow> assets = new ArrayList<>();
  private final Map<String, List<HubMonth>> months = new HashMap<>();

  /**
   * Adds an asset with whole months of 2024 from one on, each with the prices that a number stands
   * for.
   */
  private void add(String name, String hub, int firstMonth, long... digests) {
    assets.add(new AssetRow(name, "ERCOT", Technology.WIND, null, hub, null, false));
    List<HubMonth> own = new ArrayList<>();
    for (long digest : digests) {
      LocalDate first = LocalDate.of(2024, firstMonth + own.size(), 1);
      int hours = Fixtures.ERCOT.firstHour(first.plusMonths(1)) - Fixtures.ERCOT.firstHour(first);
      own.add(new HubMonth(name, (int) first.toEpochDay(), 0, hours, 0, digest));
    }
    months.put(name, own);
  }

  private List<SharedHub> hubs() {
    return SharedHub.of(Fixtures.ERCOT, assets, months);
  }

  @Test
  void aYoungerPlantGetsTheOlderOnesPricesAndGivesItNothing() {
    add("a young", null, 3, 13, 14);
    add("old", null, 1, 11, 12, 13, 14);
    add("twin", null, 1, 11, 12, 13, 14);
    SharedHub hub = hubs().get(0);

    assertThat(hub.members()).hasSize(3);
    assertThat(hub.sourcesFor("a young")).containsExactly("old");
    assertThat(hub.sourcesFor("old")).isEmpty();
    assertThat(hub.sourcesFor("twin")).isEmpty();
  }

  @Test
  void plantsThatEachHaveAPartGetTheSameWhole() {
    add("early", null, 1, 11, 12, 13);
    add("late", "SOUTH", 3, 13, 14);
    SharedHub hub = hubs().get(0);

    assertThat(hub.name()).isEqualTo("SOUTH");
    assertThat(hub.sourcesFor("early"))
        .containsExactly("late", "early")
        .isEqualTo(hub.sourcesFor("late"));
  }

  @Test
  void oneMonthThatDiffersOrNoneInCommonMakesAnotherHub() {
    add("north", null, 1, 11, 12, 13, 14);
    add("south", null, 1, 11, 12, 13, 99);
    add("later", null, 5, 15, 16);

    assertThat(hubs()).hasSize(3);
  }

  @Test
  void namesCountForMoreThanPrices() {
    add("a", "NORTH", 1, 11, 12, 13);
    add("b", "NORTH", 1, 11, 99);
    add("c", "SOUTH", 1, 11, 12);
    List<SharedHub> hubs = hubs();

    assertThat(hubs).extracting(SharedHub::members).containsExactly(Set.of("a", "b"), Set.of("c"));
    assertThat(hubs.get(0).monthsAtOdds("a")).isZero();
    assertThat(hubs.get(0).monthsAtOdds("b")).isEqualTo(1);
  }
}
