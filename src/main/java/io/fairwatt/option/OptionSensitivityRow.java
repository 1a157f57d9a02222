package io.fairwatt.option;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.option.Decision;
import java.io.Serializable;

@Table(
    name = "option_sensitivities",
    key = "change",
    about = "The answer with one assumption changed, on the coarser grid.")
record OptionSensitivityRow(
    @Meaning("The change, in words.") String change,
    double investNowValue,
    double optionValue,
    double waitingValue,
    Decision decision)
    implements Serializable {}
