package org.instar.analysis.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.instar.analysis.nested.ValueNames;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.core.Progress;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Variation;
import org.instar.core.result.Chart;
import org.instar.core.result.Result;
import org.instar.core.result.Table;

/**
 * The analysis {@code fit}: the values of the varied names that make the observations most likely.
 */
public final class FitAnalysis implements Analysis {
  private static final int MOST_RESTARTS = 3;

  @Override
  public int mostVariations() {
    return ParameterSpace.MOST_NAMES;
  }

  @Override
  public List<String> prepare(Job job) {
    List<ObservedSeries> series = ObservedSeries.all(job);
    List<String> varied = job.variations().stream().map(Variation::name).toList();
    series.forEach(one -> new SeriesCheck(one).check(varied));
    int observations = series.stream().mapToInt(ObservedSeries::freedom).sum();
    if (observations < varied.size() + series.stream().filter(ObservedSeries::hasFreeSd).count()) {
      throw new ModelException(
          series.getFirst().place(),
          "%s observations are too few to estimate %s with errors. Vary fewer names, or add data."
              .formatted(observations, String.join(" and ", varied)));
    }
    List<String> own = FitEstimates.names(new ParameterSpace(job.variations()), series);
    for (Variation variation : job.variations()) {
      if (own.contains(variation.name())) {
        throw new ModelException(
            variation.location(),
            "This experiment has a value '%s' of its own. Rename the model's."
                .formatted(variation.name()));
      }
    }
    return ValueNames.of(job, own).all();
  }

  @Override
  public boolean gives(Job job, String name) {
    return job.inner().orElseThrow().gives(name);
  }

  @Override
  public Result run(Job job, Progress progress) {
    List<ObservedSeries> series = ObservedSeries.all(job);
    ParameterSpace space = new ParameterSpace(job.variations());
    int count = job.settings().whole("starts");
    boolean profiled = job.settings().text("intervals", job.catalog()).equals("profile");
    double iterations = 10 * count + (profiled ? 20 * space.size() : 0);
    Predictor predictor = new Predictor(series, iterations * (2 * space.size() + 2), progress);
    Likelihood likelihood = new Likelihood(series, space, predictor);
    try {
      RescalingSearch search = RescalingSearch.of(likelihood, job.model(), count);
      FitEstimates fit = estimate(search, profiled, job.settings().number("confidence"));
      return result(job, fit, search.starts(), predictor);
    } catch (Predictor.Cancelled cancelled) {
      return new Result(
          Result.Status.CANCELLED, List.of(), Map.of(), List.of(), List.of(), List.of());
    } catch (ModelException e) {
      return Result.failed(
          e.problems().stream().map(problem -> problem.orAt(job.places().experiment())).toList());
    }
  }

  /** A profile may come upon a better fit, from which the search then goes on. */
  private static FitEstimates estimate(
      RescalingSearch search, boolean profiled, double confidence) {
    Likelihood likelihood = search.likelihood();
    Likelihood.Point best = search.best();
    Covariance covariance = search.covariance();
    for (int restart = 0; ; restart++) {
      requireResiduals(likelihood, covariance);
      List<ProfileLikelihood> profiles =
          profiled ? profiles(likelihood, best, covariance, confidence) : List.of();
      Likelihood.Point highest =
          profiles.stream()
              .map(ProfileLikelihood::highest)
              .min(Comparator.comparingDouble(Likelihood.Point::cost))
              .orElse(best);
      if (highest.cost() > best.cost() - RescalingSearch.BETTER) {
        return new FitEstimates(likelihood, best, covariance, profiles, confidence);
      }
      if (restart == MOST_RESTARTS) {
        throw new ModelException(
            "The profiles keep finding better fits, so the likelihood is too rough for them. Tighten the inner experiment's tolerance, or raise 'starts'.");
      }
      best = likelihood.refine(highest);
      covariance = new Covariance(likelihood, best);
    }
  }

  private static List<ProfileLikelihood> profiles(
      Likelihood likelihood, Likelihood.Point best, Covariance covariance, double confidence) {
    return likelihood.each(
        likelihood.space().size(),
        (copy, axis) -> new ProfileLikelihood(copy, best, covariance, axis, confidence));
  }

  /**
   * A series that can be met exactly has a likelihood without limit, which outweighs all others.
   */
  private static void requireResiduals(Likelihood likelihood, Covariance covariance) {
    for (int s = 0; s < likelihood.series().size(); s++) {
      ObservedSeries series = likelihood.series().get(s);
      if (series.hasFreeSd() && covariance.freedom(s) < 0.5) {
        throw new ModelException(
            series.place(),
            "These observations are too few to estimate their own scatter. Give it with a line 'sd = ...', or add data.");
      }
    }
  }

  private static Result result(Job job, FitEstimates fit, Multistart starts, Predictor predictor) {
    List<ObservedSeries> series = fit.likelihood().series();
    Map<String, Double> estimates = fit.space().values(fit.best().at());
    Result inner = Predictor.done(series.getFirst().inner().run(estimates, predictor.progress()));
    List<Table> tables =
        new ArrayList<>(fit.space().size() == 0 ? List.of() : List.of(fit.table(), starts.table()));
    List<Chart> charts = new ArrayList<>();
    for (int s = 0; s < series.size() && job.wanted().isEmpty(); s++) {
      ObservedSeries one = series.get(s);
      SeriesCharts comparison =
          new SeriesCharts(one, fit.best().expected()[s], fit.covariance().residualSd(s));
      tables.add(comparison.table());
      charts.addAll(
          comparison.charts(
              s == 0 || one.classes().isPresent()
                  ? inner
                  : one.inner().run(estimates, predictor.progress())));
    }
    for (ProfileLikelihood profile : fit.profiles()) {
      tables.add(profile.table());
      charts.add(profile.chart());
    }
    tables.addAll(inner.tables());
    charts.addAll(inner.charts());
    ValueNames names = ValueNames.of(job, FitEstimates.names(fit.space(), series));
    List<Result.Value> values = fit.values();
    inner
        .values()
        .forEach(
            value ->
                values.add(
                    new Result.Value(
                        names.outside(value.quantity()), value.number(), value.error())));
    List<Problem> problems = new ArrayList<>(FitDiagnostics.of(fit, job));
    starts
        .doubt(fit.best(), fit.covariance())
        .ifPresent(doubt -> problems.add(Problem.warning(job.places().of("starts"), doubt)));
    for (Problem problem : inner.problems()) {
      problems.add(
          new Problem(
              problem.severity(),
              problem.location(),
              "In the experiment '%s', at the estimates: %s"
                  .formatted(series.getFirst().inner().name(), problem.message())));
    }
    return new Result(Result.Status.DONE, values, inner.valuesAt(), tables, charts, problems);
  }
}
