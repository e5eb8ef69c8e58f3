package org.instar.runner.tuning;

import java.util.Map;
import org.instar.language.api.Document;
import org.instar.runner.request.Request;

/**
 * A request whose text has been read.
 *
 * @param tuned what to tell the user was given from outside the text
 */
public record ParsedRequest(Document document, Request request, Map<String, String> tuned) {}
