package io.fairwatt.valuation;

import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.valuation.Simulated.Findings;
import java.util.List;

/** The rows that follow from one asset's reduced series. */
public record PriceTables(
    List<FairPriceRow> prices,
    List<PriceComponentRow> components,
    List<SensitivityRow> sensitivities,
    List<RevenueRiskRow> revenue,
    List<CaptureRateRow> captureRates,
    List<CurveRow> curves,
    List<ForwardSimulationRow> forwards,
    List<RiskAdjustedRow> riskAdjusted,
    List<ValidationRow> validation) {
  /** Takes all of an asset's findings. */
  static PriceTables of(ValuationRequest request, Horizon term, List<Findings> findings) {
    return new FairPriceRows(request, term, findings).rows().as(PriceTables.class);
  }
}
