package io.fairwatt.report.parts;

import io.fairwatt.model.Labelled;

/** A paragraph or a heading within a section. Its content is never markup. */
public record Text(Tone tone, String content) implements ReportPart {
  /** The role of a text, which decides its style and its place on the page. */
  public enum Tone implements Labelled {
    HEADING,
    ANSWER,
    PLAIN,
    NOTE,
    WARNING
  }

  public static Text heading(String content) {
    return new Text(Tone.HEADING, content);
  }

  /** The sentence that a reader in a hurry needs. */
  public static Text answer(String content) {
    return new Text(Tone.ANSWER, content);
  }

  public static Text plain(String content) {
    return new Text(Tone.PLAIN, content);
  }

  /** Small print. */
  public static Text note(String content) {
    return new Text(Tone.NOTE, content);
  }

  public static Text warning(String content) {
    return new Text(Tone.WARNING, content);
  }
}
