package io.fairwatt.model.book;

/** A term that does not fit a contract's others. The message has no full stop. */
public final class InvalidTermException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String term;

  InvalidTermException(String term, String problem) {
    super(problem);
    this.term = term;
  }

  /** The term's name, as its column has it. */
  public String term() {
    return term;
  }
}
