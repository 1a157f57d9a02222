package io.fairwatt.option;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(
    name = "option_timing",
    key = {"case", "year"},
    about = "Value against the time to invest.")
record OptionYearRow(
    @Meaning("The case, as in `option_summary`.") String Case,
    @Meaning("The years from now.") int year,
    @Meaning("Today's value of a promise to build at the start of this year.")
        double fixedDateValue,
    @Meaning("The value of building then, in that year's money, if the state is as today.")
        double investValue,
    @Meaning("The option's value on the same terms.") double optionValue,
    @Meaning("The chance that the best policy builds during this year.") double investProbability)
    implements Serializable {}
