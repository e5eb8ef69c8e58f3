package org.instar.runner.request;

/** A request names something that its model does not have. The fault is not in the model. */
public final class RequestException extends RuntimeException {
  public RequestException(String message) {
    super(message);
  }
}
