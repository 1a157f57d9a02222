package io.fairwatt.statement;

import io.fairwatt.model.BadInputException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What today's book and history change in the months that a counterparty's statements have stated.
 */
final class StatedMonths {
  private record ContractMonth(String contract, LocalDate month) {
    static ContractMonth of(StatementLine line) {
      return new ContractMonth(line.contract(), line.month());
    }
  }

  /** The last line of each month, with the sum of all its lines. */
  private final Map<ContractMonth, StatementLine> stated = new LinkedHashMap<>();

  /** The lines are those of all the counterparty's statements, corrections included. */
  StatedMonths(List<StatementLine> issued) {
    issued.forEach(
        line ->
            stated.merge(
                ContractMonth.of(line),
                line,
                (one, other) -> other.with(one.amounts().plus(1, other.amounts()))));
  }

  /**
   * The corrections that bring each stated month to what it should have paid.
   *
   * @param whole today's line for each contract and stated month in which it delivers
   * @param signed the names of all contracts in the book
   */
  List<StatementLine> corrections(
      List<StatementLine> whole, Set<String> signed, YearMonth month, LocalDate today) {
    List<StatementLine> corrections = new ArrayList<>();
    Map<ContractMonth, StatementLine> undelivered = new LinkedHashMap<>(stated);
    for (StatementLine line : whole) {
      StatementLine before = undelivered.remove(ContractMonth.of(line));
      corrections.add(before == null ? line : line.with(line.amounts().plus(-1, before.amounts())));
    }
    for (StatementLine before : undelivered.values()) {
      if (before.amounts().net() != 0
          && (signed.contains(before.contract()) || isRenamed(before, whole))) {
        corrections.add(
            new StatementLine(
                before.counterparty(),
                month.atDay(1),
                before.contract(),
                before.month(),
                before.asset(),
                before.currency(),
                before.timeZone(),
                StatementLine.Amounts.NONE.plus(-1, before.amounts()),
                0,
                today,
                before.terms()));
      }
    }
    return corrections.stream().filter(line -> line.amounts().net() != 0).toList();
  }

  /**
   * Whether a contract that has left the book stands in it under another name. Otherwise its months
   * stand as stated, unless a contract that was never stated might be billing them again.
   */
  private boolean isRenamed(StatementLine gone, List<StatementLine> whole) {
    List<StatementLine> newcomers =
        whole.stream()
            .filter(
                line ->
                    line.month().equals(gone.month())
                        && line.asset().equals(gone.asset())
                        && !stated.containsKey(ContractMonth.of(line)))
            .toList();
    boolean renamed = newcomers.stream().anyMatch(line -> line.terms().equals(gone.terms()));
    if (!renamed && !newcomers.isEmpty()) {
      throw BadInputException.of(
          "%s was stated for '%s', which has left the book, and would now be billed for '%s' on the same plant. Put '%2$s' back into the book, and end it before that month if the other replaces it.",
          YearMonth.from(gone.month()), gone.contract(), newcomers.get(0).contract());
    }
    return renamed;
  }
}
