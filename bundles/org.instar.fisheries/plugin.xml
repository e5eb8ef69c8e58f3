<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.instar.core.analyses">
    <analysis name="growth_fit" class="org.instar.fisheries.growth.GrowthFit" settings="model/growth.ecore#//GrowthFit"/>
    <analysis name="elefan" class="org.instar.fisheries.elefan.Elefan" settings="model/growth.ecore#//Elefan"/>
    <analysis name="catch_curve" class="org.instar.fisheries.mortality.CatchCurve" settings="model/mortality.ecore#//CatchCurve"/>
    <analysis name="natural_mortality" class="org.instar.fisheries.mortality.NaturalMortality" settings="model/mortality.ecore#//NaturalMortality"/>
    <analysis name="yield_per_recruit" class="org.instar.fisheries.harvest.YieldPerRecruit" settings="model/harvest.ecore#//YieldPerRecruit"/>
    <analysis name="thompson_bell" class="org.instar.fisheries.harvest.ThompsonBell" settings="model/harvest.ecore#//ThompsonBell"/>
    <analysis name="production_fit" class="org.instar.fisheries.production.ProductionFit" settings="model/production.ecore#//ProductionFit"/>
  </extension>
  <extension point="org.instar.core.functions">
    <function name="bertalanffy" class="org.instar.fisheries.Curves" method="bertalanffy" arguments="age, Linf, K, t0"
        summary="The length at an age on von Bertalanffy's curve."/>
    <function name="bertalanffy_age" class="org.instar.fisheries.Curves" method="bertalanffyAge" arguments="length, Linf, K, t0"
        summary="The age at a length on von Bertalanffy's curve."/>
    <function name="bertalanffy_weight" class="org.instar.fisheries.Curves" method="bertalanffyWeight" arguments="age, Winf, K, t0, b"
        summary="The weight at an age, where weight follows length to the power b. It is 0 before t0."/>
    <function name="generalised_bertalanffy" class="org.instar.fisheries.Curves" method="generalisedBertalanffy" arguments="age, Linf, K, t0, D"
        summary="The length at an age on Pauly's generalised curve. It is 0 before t0."/>
    <function name="somers" class="org.instar.fisheries.Curves" method="somers" arguments="age, Linf, K, t0, C, ts"
        summary="The length at an age on Somers' seasonal curve."/>
    <function name="somers_rate" class="org.instar.fisheries.Curves" method="somersRate" arguments="length, t, Linf, K, C, ts"
        summary="The growth rate at a length and a time on Somers' seasonal curve, for a growth clause."/>
    <function name="gompertz" class="org.instar.fisheries.Curves" method="gompertz" arguments="age, Linf, g, ti"
        summary="The size at an age on Gompertz's curve."/>
    <function name="logistic" class="org.instar.fisheries.Curves" method="logistic" arguments="age, Linf, g, ti"
        summary="The size at an age on the logistic curve."/>
    <function name="selection_ogive" class="org.instar.fisheries.Curves" method="selectionOgive" arguments="length, L50, L75"
        summary="The share that a gear retains at a length, on a logistic curve."/>
    <function name="pauly_mortality" class="org.instar.fisheries.Curves" method="paulyMortality" arguments="Linf, K, temperature"
        summary="Pauly's natural mortality of fish, from total length in cm, K per year, and degrees Celsius above 0."/>
    <function name="pauly_mortality_by_weight" class="org.instar.fisheries.Curves" method="paulyMortalityByWeight" arguments="Winf, K, temperature"
        summary="Pauly's natural mortality of fish, from weight in grams, K per year, and degrees Celsius above 0."/>
    <function name="relative_yield" class="org.instar.fisheries.Curves" method="relativeYield" arguments="E, c, M_over_K"
        summary="Beverton and Holt's relative yield per recruit, with knife-edge capture from the share c of Linf."/>
    <function name="surplus_production" class="org.instar.fisheries.Curves" method="surplusProduction" arguments="B, MSY, Binf, n"
        summary="Pella and Tomlinson's production at a biomass. The shape n is 2 for Schaefer's curve and 1 for Fox's."/>
    <function name="transition_time" class="org.instar.fisheries.Curves" method="transitionTime" arguments="B, F, MSY, Binf, n, precision"
        summary="Fletcher's time for a stock under a constant F to come within the share precision of its steady level."/>
  </extension>
  <extension point="org.instar.core.models">
    <model name="stock-assessment" path="models/stock-assessment.pop"
        summary="From length frequencies through growth and mortality to yield, and on into a structured model">
      <file path="models/simulated-lengths.csv"/>
    </model>
  </extension>
</plugin>
