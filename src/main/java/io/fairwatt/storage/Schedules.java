package io.fairwatt.storage;

import io.fairwatt.engine.TaskOutput;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.model.storage.Battery;
import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.model.storage.NodePrices;
import io.fairwatt.model.storage.Schedule;
import io.fairwatt.model.storage.Timeline;
import java.time.Instant;
import java.util.function.IntToDoubleFunction;

/** Turns a node's schedule into rows for the whole battery. */
record Schedules(String market, BatteryProject settings) implements PriceScope.NodeWork {

  /** Falls back on {@code windows} where the leading rule has no schedule at this node. */
  @Override
  public void apply(String node, NodePrices prices, TaskOutput out) {
    Dispatch dispatch =
        settings.dispatch() == Dispatch.PUBLISHED || !prices.allows(settings.dispatch())
            ? Dispatch.WINDOWS
            : settings.dispatch();

    Battery battery = settings.strategy().battery();
    Schedule schedule = settings.strategy().schedule(dispatch, prices).oneWay(battery);
    IntToDoubleFunction margins = settings.strategy().margins(dispatch, prices, schedule);
    Timeline timeline = prices.timeline();
    double powerMw = settings.project().powerMw();
    int perHour = prices.perHour(dispatch);
    double[] buy = prices.buying(dispatch);
    double[] sell = prices.selling(dispatch);
    double[] stored = schedule.storedMwh(battery);

    for (int day = 0; day < timeline.days(); day++) {
      for (int i = perHour * timeline.dayStart(day); i < perHour * timeline.dayEnd(day); i++) {
        Instant start = timeline.start(i / perHour).plusSeconds(3600L * (i % perHour) / perHour);
        out.write(
            new ScheduleRow(
                market,
                node,
                dispatch,
                new ScheduleRow.ScheduleTime(
                    start, timeline.date(day), timeline.clockHour(i / perHour) + 1),
                buy[i],
                sell[i],
                new ScheduleRow.Flows(
                    powerMw * perHour * schedule.chargeMwh(i),
                    powerMw * perHour * schedule.dischargeMwh(i),
                    powerMw * stored[i]),
                powerMw * margins.applyAsDouble(i),
                60 / perHour));
      }
    }
  }
}
