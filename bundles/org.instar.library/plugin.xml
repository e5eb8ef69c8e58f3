<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.instar.core.models">
    <model name="age-and-length" path="models/age-and-length.pop"
        summary="Fish with two i-states, two sizes at recruitment and seasonal growth"/>
    <model name="aldenberg" path="models/aldenberg.pop"
        summary="Aldenberg's paradox: production when each birth takes weight from the mother"/>
    <model name="batch-spawning" path="models/batch-spawning.pop"
        summary="Fish that save up weight and spend it on one batch of eggs after another"/>
    <model name="birth-sizes" path="models/birth-sizes.pop"
        summary="Several states at birth: large and small newborns in one brood"/>
    <model name="birth-weight" path="models/birth-weight.pop"
        summary="The best size at birth: many small offspring against a few that survive"/>
    <model name="catch-curve" path="models/catch-curve.pop"
        summary="Z = M + F read from the catch at age, and the bias when recruitment is not steady"/>
    <model name="cell-fission" path="models/cell-fission.pop"
        summary="Cells that grow and divide in two, so that births happen at every size"/>
    <model name="daphnia" path="models/daphnia.pop"
        summary="A size-structured grazer on logistic algae"/>
    <model name="egg-cannibalism" path="models/egg-cannibalism.pop"
        summary="Age structure in which adults eat eggs, giving Ricker recruitment"/>
    <model name="fish-life-cycle" path="models/fish-life-cycle.pop"
        summary="A whole life cycle over several seasons: two larval stages, juveniles and adults"/>
    <model name="food-competition" path="models/food-competition.pop"
        summary="κ-rule fish that compete for food: sustainable yield, and collapse under fishing"/>
    <model name="growth-curves" path="models/growth-curves.pop"
        summary="Six curves of growth side by side, each from its rate of growth"/>
    <model name="holling-food" path="models/holling-food.pop"
        summary="Age and length, with growth that depends on a food which the fish deplete"/>
    <model name="hutchinson" path="models/hutchinson.pop"
        summary="The logistic equation with a delay, and the cycles that the delay causes"/>
    <model name="indeterminate-growth" path="models/indeterminate-growth.pop"
        summary="Evolution of how intake scales with mass, in a consumer that grows on as an adult"/>
    <model name="intrajuvenile-cannibalism" path="models/intrajuvenile-cannibalism.pop"
        summary="Young fish that eat each other, which limits the stock much as the logistic does"/>
    <model name="kappa-rule" path="models/kappa-rule.pop"
        summary="The κ-rule at constant food: its stable lengths, and the critical food density"/>
    <model name="larval-delay" path="models/larval-delay.pop"
        summary="The life cycle reduced to two equations with a state-dependent delay, against the stages"/>
    <model name="larval-stages" path="models/larval-stages.pop"
        summary="Passive larvae that share their food, and move on when they have eaten enough"/>
    <model name="medfly" path="models/medfly.pop"
        summary="The Mediterranean fruit fly: a life table, and what its growth rate is most sensitive to"/>
    <model name="msy-estimate" path="models/msy-estimate.pop"
        summary="MSY and its standard error, estimated directly from a stock's ups and downs"/>
    <model name="multicohort" path="models/multicohort.pop"
        summary="Seven competing cohorts of anchovy: phase portraits, stability and fishing"/>
    <model name="multicohort-cycles" path="models/multicohort-cycles.pop"
        summary="A limit cycle from competition between cohorts, and the recruitment that ends it"/>
    <model name="multicohort-pulses" path="models/multicohort-pulses.pop"
        summary="The seven cohorts with recruitment in pulses, and passage from each to the next"/>
    <model name="multicohort-species" path="models/multicohort-species.pop"
        summary="Two species of two cohorts each, which coexist or exclude each other"/>
    <model name="noisy-growth" path="models/noisy-growth.pop"
        summary="A weak i-state: length with random growth, which blurs the cohorts"/>
    <model name="pauly-mortality" path="models/pauly-mortality.pop"
        summary="Natural mortality from growth and temperature, with Pauly's corrections"/>
    <model name="pulsed-ricker" path="models/pulsed-ricker.pop"
        summary="Ricker's curve, derived from egg cannibalism in one spawning pulse a year"/>
    <model name="quasi-steady-food" path="models/quasi-steady-food.pop"
        summary="The same competition, with food so fast that it is always in balance"/>
    <model name="random-environment" path="models/random-environment.pop"
        summary="Good and bad years for recruitment and growth, with bands over many runs"/>
    <model name="renewal" path="models/renewal.pop"
        summary="Age structure: the McKendrick-von Foerster equation, and Lotka's growth rate"/>
    <model name="reserves" path="models/reserves.pop"
        summary="Reserves as a second i-state, which carry fish through the lean season"/>
    <model name="surplus-production" path="models/surplus-production.pop"
        summary="A fished stock without structure, and the time that it takes to settle"/>
    <model name="thompson-bell" path="models/thompson-bell.pop"
        summary="Thompson and Bell's forecast of yield and value at other levels of effort"/>
    <model name="toxicant" path="models/toxicant.pop"
        summary="A pollutant that builds up in the body, and the concentration that ends the stock"/>
    <model name="transition-times" path="models/transition-times.pop"
        summary="How long a stock takes to recover, for four shapes of production with Fox's limit"/>
    <model name="tritrophic" path="models/tritrophic.pop"
        summary="A resource, a length-structured consumer, and a predator on its smallest sizes"/>
    <model name="yield-per-recruit" path="models/yield-per-recruit.pop"
        summary="Beverton and Holt's yield and biomass per recruit, with a knife edge or an ogive"/>
  </extension>
</plugin>
