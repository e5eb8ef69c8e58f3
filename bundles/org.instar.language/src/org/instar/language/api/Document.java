package org.instar.language.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.instar.core.Problem;
import org.instar.core.model.Model;
import org.instar.tables.TableReport;

/**
 * What a model file says.
 *
 * @param model absent, as the experiments are, if any problem is an error
 * @param tables those that could be read, by name, in the order of the text
 */
public record Document(
    Optional<Model> model,
    List<Experiment> experiments,
    Map<String, TableReport> tables,
    List<Problem> problems) {}
