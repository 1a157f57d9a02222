package io.fairwatt.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.fairwatt.files.asset.AssetFiles;
import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.files.asset.Quotes;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.bootstrap.BootstrapModel;
import io.fairwatt.model.valuation.hourly.HourlyModel;
import io.fairwatt.model.valuation.hourly.HourlyTerms;
import io.fairwatt.testing.Fixtures;
import io.fairwatt.testing.Reference;
import java.lang.management.ManagementFactory;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** The bootstrap and hourly models on one core: 5,000 five-year simulations of the ERCOT plant. */
final class KernelBenchmark implements Benchmark {
  @Override
  public void run(Bench bench) throws Exception {
    ParsedTable piece = AssetFiles.pieces(Reference.workbook(), "").get(0);
    Plant plant =
        new Plant(
            new Asset("ERCOT", Fixtures.ERCOT, Technology.WIND, null),
            piece.measured().hours().history(),
            AssetFiles.quotes(List.of(piece)).stream().map(Quotes.Dated::forward).toList());
    Plan plan = Plan.of(plant, Fixtures.terms(2030, Denominator.INCLUSIVE));
    Timed numpy = bench.python("bootstrap.py", Reference.workbook(), 0);

    BootstrapModel bootstrap = new BootstrapModel(plan);
    assertThat(bootstrap.expectedPrice(Product.RT_HUB))
        .isCloseTo(numpy.printed("mean"), within(1e-6));
    bench.compare(
        "bootstrap kernel, 18 series",
        bench.medianSeconds(501, () -> assertThat(bootstrap.simulate(0, 5000)).hasSize(18)),
        "NumPy",
        numpy.printed("kernel"),
        Target.atLeast(3));

    HourlyTerms terms = Fixtures.hourly(0, 0.2);
    // Plants with the same assumptions share their hub's work, so each run gets its own.
    Iterator<HourlyTerms> unshared =
        IntStream.range(1, 100)
            .mapToObj(run -> Fixtures.hourly(0, 0.2 + 1e-9 * run))
            .toList()
            .iterator();
    bench.report(
        "hourly model, with its sums per block",
        bench.medianSeconds(
            21,
            () ->
                assertThat(new HourlyModel(plan, unshared.next()).simulate(0, 5000)).isNotEmpty()),
        "s",
        Target.atMost(0.2));
    HourlyModel hourly = new HourlyModel(plan, terms);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    hourly.simulate(0, 5000);
    bench.report(
        "hourly model, allocated per simulation and hour",
        (threads.getCurrentThreadAllocatedBytes() - before) / (5000 * 43_824.0),
        "bytes");
  }
}
