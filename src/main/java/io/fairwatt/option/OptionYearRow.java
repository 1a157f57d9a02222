package io.fairwatt.option;

import io.fairwatt.lake.Table;
import java.io.Serializable;

/**
 * Value against the time to invest, and when the best policy does invest.
 *
 * @param fixedDateValue today's value of a promise to invest at the start of this year
 * @param investValue the value of investing then, in that year's money, if the state is as today
 * @param optionValue the option's value on the same terms
 * @param investProbability that the best policy invests during this year
 */
@Table(
    name = "option_timing",
    key = {"case", "year"})
public record OptionYearRow(
    String Case,
    int year,
    double fixedDateValue,
    double investValue,
    double optionValue,
    double investProbability)
    implements Serializable {}
