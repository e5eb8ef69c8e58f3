<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.instar.core.analyses">
    <analysis name="demography" class="org.instar.analysis.demography.DemographyAnalysis" settings="model/analysis.ecore#//Demography"/>
    <analysis name="equilibrium" class="org.instar.analysis.equilibrium.EquilibriumAnalysis" settings="model/analysis.ecore#//Equilibrium"/>
    <analysis name="bifurcation" class="org.instar.analysis.bifurcation.BifurcationAnalysis" settings="model/analysis.ecore#//Bifurcation"/>
    <analysis name="evolution" class="org.instar.analysis.evolution.EvolutionAnalysis" settings="model/analysis.ecore#//Evolution"/>
    <analysis name="root" class="org.instar.analysis.nested.RootAnalysis" settings="model/nested.ecore#//Root"/>
    <analysis name="optimum" class="org.instar.analysis.nested.OptimumAnalysis" settings="model/nested.ecore#//Optimum"/>
    <analysis name="fit" class="org.instar.analysis.fit.FitAnalysis" settings="model/fit.ecore#//Fit"/>
    <analysis name="sweep" class="org.instar.analysis.sweep.SweepAnalysis" settings="model/sweep.ecore#//Sweep"/>
  </extension>
</plugin>
