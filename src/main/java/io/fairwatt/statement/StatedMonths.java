package io.fairwatt.statement;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What today's history changes in the months that a counterparty's statements have stated. */
final class StatedMonths {
  private record ContractMonth(String contract, LocalDate month) {}

  private final Map<ContractMonth, StatementLine.Amounts> stated = new HashMap<>();

  /** The lines are those of all the counterparty's statements, corrections included. */
  StatedMonths(List<StatementLine> issued) {
    issued.forEach(
        line ->
            stated.merge(
                new ContractMonth(line.contract(), line.month()),
                line.amounts(),
                (one, other) -> one.plus(1, other)));
  }

  /** A whole month's line less all that was stated of it, unless that leaves nothing to pay. */
  Optional<StatementLine> unstated(StatementLine whole) {
    StatementLine.Amounts rest =
        whole
            .amounts()
            .plus(
                -1,
                stated.getOrDefault(
                    new ContractMonth(whole.contract(), whole.month()),
                    StatementLine.Amounts.NONE));
    return rest.net() == 0
        ? Optional.empty()
        : Optional.of(
            new StatementLine(
                whole.counterparty(),
                whole.statementMonth(),
                whole.contract(),
                whole.month(),
                whole.asset(),
                whole.currency(),
                whole.timeZone(),
                rest,
                whole.missingHours(),
                whole.issuedOn(),
                whole.terms()));
  }
}
