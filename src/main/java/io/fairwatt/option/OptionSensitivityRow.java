package io.fairwatt.option;

import io.fairwatt.lake.Table;
import io.fairwatt.model.option.Decision;
import java.io.Serializable;

/** The answer with one assumption changed, on the coarser grid. */
@Table(name = "option_sensitivities", key = "change")
public record OptionSensitivityRow(
    String change,
    double investNowValue,
    double optionValue,
    double waitingValue,
    Decision decision)
    implements Serializable {}
