<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.instar.core.models">
    <model name="age-and-length" path="models/age-and-length.pop" summary="Fish with two i-states, two sizes at recruitment and seasonal growth"/>
    <model name="daphnia" path="models/daphnia.pop" summary="A size-structured grazer on logistic algae"/>
    <model name="egg-cannibalism" path="models/egg-cannibalism.pop" summary="Age structure in which adults eat eggs, giving Ricker recruitment"/>
    <model name="surplus-production" path="models/surplus-production.pop" summary="A fished stock without structure, and the time that it takes to settle"/>
    <model name="tritrophic" path="models/tritrophic.pop" summary="A resource, a length-structured consumer, and a predator on its smallest sizes"/>
  </extension>
</plugin>
