<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.instar.core.models">
    <model name="age-and-length" path="models/age-and-length.pop"
        summary="Fish with two i-states, two sizes at recruitment and seasonal growth"/>
    <model name="aldenberg" path="models/aldenberg.pop"
        summary="Production when each birth takes its weight from the mother"/>
    <model name="batch-spawning" path="models/batch-spawning.pop"
        summary="Fish that save up weight and spend it on batches of eggs"/>
    <model name="birth-sizes" path="models/birth-sizes.pop"
        summary="Several states at birth: large and small newborns in one brood"/>
    <model name="birth-weight" path="models/birth-weight.pop"
        summary="The best size at birth: many small young against a few that survive"/>
    <model name="catch-curve" path="models/catch-curve.pop"
        summary="Z = M + F from the catch at age, and its bias under a trend"/>
    <model name="cell-fission" path="models/cell-fission.pop"
        summary="Cells that grow and divide in two, so that births happen at every size"/>
    <model name="daphnia" path="models/daphnia.pop"
        summary="A size-structured grazer on logistic algae"/>
    <model name="egg-cannibalism" path="models/egg-cannibalism.pop"
        summary="Age structure in which adults eat eggs, giving Ricker recruitment"/>
    <model name="fish-life-cycle" path="models/fish-life-cycle.pop"
        summary="Two larval stages, juveniles and adults, over several seasons"/>
    <model name="food-competition" path="models/food-competition.pop"
        summary="Fish that compete for food: sustainable yield, and collapse"/>
    <model name="growth-curves" path="models/growth-curves.pop"
        summary="Six curves of growth side by side, each from its rate of growth"/>
    <model name="holling-food" path="models/holling-food.pop"
        summary="Age and length, with growth on a food that the fish deplete"/>
    <model name="hutchinson" path="models/hutchinson.pop"
        summary="The logistic equation with a delay, and the cycles that it causes"/>
    <model name="indeterminate-growth" path="models/indeterminate-growth.pop"
        summary="Evolution of intake in a consumer that grows on as an adult"/>
    <model name="intrajuvenile-cannibalism" path="models/intrajuvenile-cannibalism.pop"
        summary="Young fish that eat each other, which limits the stock"/>
    <model name="kappa-rule" path="models/kappa-rule.pop"
        summary="An energy budget, its stable lengths and its critical food density"/>
    <model name="larval-delay" path="models/larval-delay.pop"
        summary="A state-dependent delay equation, against the stage that it stands for"/>
    <model name="larval-stages" path="models/larval-stages.pop"
        summary="Larvae that share their food, and move on when they have eaten enough"/>
    <model name="medfly" path="models/medfly.pop"
        summary="A fruit fly's life table, and the sensitivities of its growth rate"/>
    <model name="msy-estimate" path="models/msy-estimate.pop"
        summary="MSY and its standard error, estimated directly from surveys"/>
    <model name="multicohort" path="models/multicohort.pop"
        summary="Seven competing cohorts: phase portraits, stability and fishing"/>
    <model name="multicohort-cycles" path="models/multicohort-cycles.pop"
        summary="A limit cycle from competition between three cohorts"/>
    <model name="multicohort-pulses" path="models/multicohort-pulses.pop"
        summary="Seven cohorts with pulses of recruits, and passage between them"/>
    <model name="multicohort-species" path="models/multicohort-species.pop"
        summary="Two species of two cohorts each, which coexist or exclude"/>
    <model name="noisy-growth" path="models/noisy-growth.pop"
        summary="A weak i-state: length with random growth, which blurs the cohorts"/>
    <model name="pauly-mortality" path="models/pauly-mortality.pop"
        summary="Pauly's natural mortality from growth and temperature"/>
    <model name="pulsed-ricker" path="models/pulsed-ricker.pop"
        summary="Ricker's curve, from egg cannibalism in one spawning pulse a year"/>
    <model name="quasi-steady-food" path="models/quasi-steady-food.pop"
        summary="Competition for a food so fast that it is always in balance"/>
    <model name="random-environment" path="models/random-environment.pop"
        summary="Good and bad years for recruitment and growth, with bands over many runs"/>
    <model name="renewal" path="models/renewal.pop"
        summary="The McKendrick-von Foerster equation, and Lotka's growth rate"/>
    <model name="reserves" path="models/reserves.pop"
        summary="Reserves as a second i-state, which carry fish through lean seasons"/>
    <model name="surplus-production" path="models/surplus-production.pop"
        summary="A fished stock without structure, and the time that it takes to settle"/>
    <model name="thompson-bell" path="models/thompson-bell.pop"
        summary="Thompson and Bell's yield and value at other levels of effort"/>
    <model name="toxicant" path="models/toxicant.pop"
        summary="A pollutant in the body, and the concentration that ends the stock"/>
    <model name="transition-times" path="models/transition-times.pop"
        summary="Times to recovery for four shapes of production, with Fox's limit"/>
    <model name="tritrophic" path="models/tritrophic.pop"
        summary="A resource, a structured consumer, and a predator on its smallest sizes"/>
    <model name="yield-per-recruit" path="models/yield-per-recruit.pop"
        summary="Beverton and Holt's model, with a knife edge or an ogive"/>
  </extension>
</plugin>
