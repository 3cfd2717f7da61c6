package org.layeredfmm.model;

/**
 * Input that is wrong, or past a stated limit. The message says what came and what was expected.
 */
public class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates a refusal with a message for the user. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Creates a refusal with a message for the user and the failure that led to it. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
