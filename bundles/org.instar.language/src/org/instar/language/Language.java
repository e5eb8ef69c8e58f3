package org.instar.language;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.xtext.resource.XtextResource;
import org.instar.core.ModelException;
import org.instar.core.experiment.Catalog;
import org.instar.core.model.Model;
import org.instar.core.model.PluginFunction;
import org.instar.language.api.Document;
import org.instar.language.api.Experiment;
import org.instar.language.api.Source;
import org.instar.language.api.SourceResolver;
import org.instar.language.loading.ModelLoader;
import org.instar.language.lowering.DependencyCheck;
import org.instar.language.lowering.ExperimentLowering;
import org.instar.language.lowering.ExpressionLowering;
import org.instar.language.lowering.ModelLowering;
import org.instar.language.lowering.Shapes;
import org.instar.language.scoping.Names;
import org.instar.language.syntax.PopFile;
import org.instar.language.units.UnitCheck;
import org.instar.tables.TableReport;

/** Reads models. Making one takes a moment, so keep it; threads can share it. */
public final class Language {

  /** Xtext's log is switched off, since every problem is reported in our own words. */
  public Language() {
    // The injector is made now, so that a caller can choose the thread that waits for it.
    PopStandaloneSetup.injector().getProvider(XtextResource.class);
    org.apache.log4j.Logger.getLogger("org.eclipse.xtext").setLevel(org.apache.log4j.Level.OFF);
  }

  /** Reads a file that calls no plugin's function. */
  public Document read(Source source, SourceResolver resolver) {
    return read(source, resolver, List.<PluginFunction>of());
  }

  public Document read(Source source, SourceResolver resolver, Catalog catalog) {
    return read(source, resolver, catalog.functions());
  }

  private synchronized Document read(
      Source source, SourceResolver resolver, List<PluginFunction> functions) {
    Report report = new Report();
    ModelLoader loader = new ModelLoader(resolver, report);
    try {
      Optional<PopFile> file = loader.load(source);
      if (file.isPresent() && !report.hasErrors()) {
        return lower(file.get(), source, loader, functions, report);
      }
    } catch (ModelException tooLarge) {
      tooLarge.problems().forEach(report::add);
    }
    return failure(loader, report);
  }

  private static Document lower(
      PopFile file,
      Source source,
      ModelLoader loader,
      List<PluginFunction> functions,
      Report report) {
    Names names = Names.install(file, loader.declarations(), report);
    names.offer(functions);
    Optional<Shapes> shapes = Shapes.read(loader.declarations(), names, report);
    if (shapes.isEmpty()) {
      return failure(loader, report);
    }
    ExpressionLowering expressions =
        new ExpressionLowering(file, names, shapes.get(), loader.tables(), report);
    Model declared =
        new ModelLowering(expressions, report).lower(file, source, loader.declarations());
    List<Experiment> experiments =
        new ExperimentLowering(declared, expressions, report).lower(file);
    Model model = expressions.withFeeds(declared);
    if (!report.hasErrors()) {
      experiments = new DependencyCheck(model, report).check(experiments);
    }
    if (report.hasErrors()) {
      return failure(loader, report);
    }
    new UnitCheck(model, report).check(experiments);
    return new Document(Optional.of(model), experiments, tables(loader), report.problems());
  }

  private static Document failure(ModelLoader loader, Report report) {
    return new Document(Optional.empty(), List.of(), tables(loader), report.problems());
  }

  private static Map<String, TableReport> tables(ModelLoader loader) {
    Map<String, TableReport> tables = new LinkedHashMap<>();
    loader.tables().forEach((line, table) -> tables.put(line.getName(), new TableReport(table)));
    return Collections.unmodifiableMap(tables);
  }
}
