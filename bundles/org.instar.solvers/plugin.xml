<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.instar.core.analyses">
    <analysis name="simulate" class="org.instar.solvers.SimulationAnalysis" settings="model/simulation.ecore#//Simulate"/>
  </extension>
  <extension point="org.instar.core.solvers">
    <solver name="characteristics" rank="100" class="org.instar.solvers.characteristics.CharacteristicsSolver"
        settings="model/simulation.ecore#//Characteristics"/>
    <solver name="grid" rank="50" class="org.instar.solvers.grid.GridSolver" settings="model/simulation.ecore#//Grid"/>
    <solver name="ebt" class="org.instar.solvers.ebt.EbtSolver" settings="model/ebt.ecore#//Ebt"/>
    <solver name="individuals" rank="1" class="org.instar.solvers.individuals.IndividualsSolver"
        settings="model/individuals.ecore#//Individuals"/>
  </extension>
</plugin>
