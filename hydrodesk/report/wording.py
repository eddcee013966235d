"""The window's messages, worded for someone who only reads the report.

A message names its cause and then its cure. The cure is for whoever holds the project, so a report leaves it out.
Where that is not enough, `REWORDED` has the reader's text. Both act before a message is filled in, so never on users'
own words.
"""

import re
from functools import cache

from hydrodesk.i18n import N_, tr

_VERBS = (
    "add|allow|ask|blank|borrow|calibrate|change|check|choose|clear|click|close|compare|consider|correct|count|empty|"
    "enter|find|get|give|go by|import|judge|keep|leave|lengthen|let|look|lower|measure|narrow|plan|press|put|raise|"
    "remove|run|say|screen|see|select|set|shorten|switch|thicken|train|try|type|use|widen|write"
)
_CURE = re.compile(rf"(?:if [^,]+, |to \w+ it, )?(?:{_VERBS}) ", re.IGNORECASE)
_BETWEEN_CLAUSES = re.compile(r"(?<=[.:])\s+")

SYNTHETIC = N_("The flows are synthetic, not measured, so every result is only an illustration.")

# An empty text is one that the report says in its own place, or that means nothing on paper.
# fmt: off
REWORDED = {
    "It pays from {even} {unit} ({range}); you entered {tariff}.":
        N_("The project pays from a tariff of {even} {unit} ({range}), against the {tariff} expected."),
    "It pays from {even} {unit} ({range}). Enter the tariff to get a verdict.":
        N_("No tariff is settled yet. The project pays from {even} {unit} ({range})."),
    "The chance of a loss is {share} %.": N_("The chance that it earns less than its owner asks is {share} %."),
    "This counts on the tariff changing by {share} % a year.": "",
    "This counts on the tariff changing by {share} % for {count} year.": "",
    "NPV and LCOE rest on assumed values: {inputs}. Enter or confirm them.": "",
    "Some of your financial terms are not counted here.": "",
    "Some error ranges are assumed. Enter or confirm them.": N_("Some of these ranges are assumed."),
    "These flows are synthetic, not measured. Import a real record before you rely on the result.": SYNTHETIC,
    "The flows are those of a neighbouring gauge, times {factor}.": "",
    "The flows are modelled from the rain, and corrected by the readings.": "",
    "The flows are a regional hydrograph, scaled by the readings. Each further one helps.": "",
    "The isolated grid's consumers get {delivered} of the {generated} MWh a year. Only that earns.": "",
    "P90 allows {data} % for the error of the flows, and {year} % for the change between years.":
        N_("P90 allows for the error of the flows, and for a change of {year} % between years."),
    "{share} % of the record's days are missing. Check that floods or droughts are not among them.":
        N_("{share} % of the record's days are missing, and floods or droughts may be among them."),
    "The record covers only {share} % of its period. Check that storms or calms are not what is missing.":
        N_("The wind record covers only {share} % of its period, and may miss storms or calms."),
    "The river is assumed to be typical. Say if it is steady or flashy, or enter its lowest usual flow.":
        N_("The river is assumed to be neither very steady nor very flashy."),
    "The residual flow is assumed: {flow}, 10 % of the mean. Enter the flow that the permit requires.":
        N_("The residual flow is assumed to be 10 % of the mean. The permit may require more."),
    "No pipe is designed: the penstock loses the typed {share} % of the head. Choose a pipe material.": "",
    "The pipe's typed values are taken to be for steel. Choose the material that they are for.":
        N_("The pipe is taken to be of steel."),
    "The typed diameter of {diameter} m serves every design tried. Empty it to give each its own pipe.":
        N_("Every design tried has a pipe of {diameter} m."),
    "The typed wall serves every design tried, whether it holds or not. Check the one that you choose.":
        N_("Every design tried has the same pipe wall, whether it holds or not."),
    "The typed price is for the present plant, so the search only takes or leaves it. Clear it to try sizes.":
        N_("The hydro plant's price is for its present size, so no other size was tried."),
    "The lengths that you entered stay the same at every head. Check that they hold at {head} m.":
        N_("The works keep their lengths at every head, which may not hold at {head} m."),
    "Your local prices lower it, but cheap labour has not made plants cheap.":
        N_("Local prices lower it, but cheap labour has not made plants cheap."),
    "Check the lengths and prices: this would be an unusually dear plant.":
        N_("This would be an unusually dear plant."),
    "Check that no canal, tunnel, road or line is missing, and ask for quotations.":
        N_("A canal, tunnel, road or line may be missing from the estimate."),
    "One price per kW knows nothing of this site's head, pipe, road or line, nor of economies of scale.":
        N_("A single price per kW takes no account of this site's head, pipe, road or line."),
    "The plant's price includes your own cost items. If the network is among them, enter 0 for it here.":
        N_("The plant's price includes the author's own items. If the network is among them, it counts twice."),
    "The tariff is worth {euros} EUR a kWh. Check that it is in {currency} for one kWh.":
        N_("The tariff is worth {euros} EUR a kWh, which is implausible."),
    "The price is worth {euros} EUR a kW. Check that it is in {currency} for one kW.":
        N_("The price is worth {euros} EUR a kW, which is implausible."),
    "You allow {limit} %: add a source or a battery, or find the cheapest mix.": N_("The aim was {limit} % at most."),
    "The hourly load counts as it stands, line losses included. The other tabs use its mean day.":
        N_("The hourly load counts as it stands, line losses included."),
    "The lowest LCOE is on a tower that the maker does not list. Ask whether it can be had.":
        N_("The lowest LCOE is on a tower that the maker does not list."),
    "By your correlation “{name}”, fitted to {count} real plants, {here} of them in this region, "
    "which misses a plant it has not seen by {error} % on average.":
        N_("It follows the author's correlation “{name}”, fitted to {count} real plants, {here} of them in this "
           "region, which misses other plants' prices by {error} % on average."),
    "Learnt from {count} real plants, {here} of them in this region, by a Gaussian process "
    "that misses a plant it has not seen by {error} % on average.":
        N_("It is drawn from {count} real plants, {here} of them in this region, by a statistical model (a Gaussian "
           "process) that misses other plants' prices by {error} % on average."),
    "Flows: a neighbouring gauge's record times one factor. Unless it is typed, that is the geometric mean of "
    "each reading over the gauge's flow on its day, in which the ratio of the areas counts as two readings.":
        N_("Flows: a neighbouring gauge's record times one factor. Unless the author sets it, that factor compares "
           "each reading at the site with the gauge's flow on the same day. It is their geometric mean, in which the "
           "ratio of the catchments' areas counts as two readings."),
    "{problem} Check the power, head and flow, or leave one of them empty.": "{problem}",
    "The Costing tab has a price of {cost} {money} for the equipment. “Use in Costing” replaces it.":
        N_("The investment has another price for the equipment: {cost} {money}."),
    "The cheapest mix reaches the bound “{name}”. Raise it if you can: a cheaper mix may lie beyond.":
        N_("The cheapest mix reaches the bound “{name}”, and a cheaper one may lie beyond."),
    "No readings are taken for over eight hours of each day. Days are often windier than nights, so check the mean.":
        N_("No readings are taken for over eight hours of each day, so the mean wind may be wrong."),
    "“{name}” reaches {power} kW, far beyond small wind. If its curve is in W, correct it. Its diameter would tell.":
        N_("“{name}” reaches {power} kW, far beyond small wind: its curve may be in W."),
    "Add 0.3 m of freeboard": N_("Without 0.3 m of freeboard"),
    "It runs in air: keep it above the floods": N_("It runs in air, above the floods"),
    "It has no synchronous speed: ask the maker": N_("It has no synchronous speed"),
    "The design flood needs ten full years of measured daily flows. Enter it, to size the weir.":
        N_("The weir is not sized, since its flood needs ten full years of daily flows."),
    "It would take a design flow of about {flow}.": N_("That peak would take a design flow of about {flow}."),
    "There is no firm power: the plant stands still at low water. Smaller units would run for longer.":
        N_("The plant stands still at low water. Smaller units would run for longer."),
    "There is no firm power: at low water the river has nothing above the residual flow.":
        N_("The plant stands still at low water, when the river has nothing above the residual flow."),
    "{year} is not a full year of the flow record. Leave it empty, or choose one of: {years}.":
        N_("{year} is not a full year of the flow record."),
    "The method “{method}” needs a series of readings. For monthly means choose one of the first two.":
        N_("The method “{method}” needs a series of readings."),
    "{input}: there is no “{value}” in this project. Choose one of: {options}.":
        N_("{input}: there is no “{value}” in this project."),
    "To move the gauge's record to the site, enter both catchment areas, or three readings on days for which the "
    "gauge has a flow. Such readings so far: {count}.":
        N_("Moving the gauge's record to the site needs both catchment areas, or three readings."),
    "the transfer factor is typed: empty it to use the readings": N_("the author has set the transfer factor"),
    "Say how flashy the river is, or enter its lowest usual flow": N_("Find out the river's lowest usual flow"),
    "Choose the site's region": N_("Compare the cost with plants built in the site's region"),
    "Design the penstock: it would lose more than is typed":
        N_("Design the penstock: it would lose more head than is assumed"),
    "Enter the site's altitude ({value}?)": N_("Confirm the site's altitude ({value}?)"),
    "Enter it": N_("Not known"),
    "Choose its size": N_("Any size"),
    "Typed": N_("Given by the author"),
    "Typed in.": N_("Given by the author."),
    "Your own": N_("The author's"),
    "Your price": N_("The author's price"),
    "Your own items": N_("Added items"),
    "Your plants": N_("Added plants"),
    "Your turbine": N_("The author's turbine"),
    "Your turbines": N_("Added turbines"),
}
# fmt: on


def for_reader(english: str, translated: str) -> str:
    if english in REWORDED:
        return tr(REWORDED[english])
    if not (cures := _closing_cures(english)):
        return translated
    # A translation ends in the same cures, so no language needs its own verbs.
    ends = [0, *(found.start() for found in _BETWEEN_CLAUSES.finditer(translated))]
    kept = translated[: ends[-cures]] if cures < len(ends) else ""
    return kept and kept[:-1].rstrip() + "."


@cache
def _closing_cures(english: str) -> int:
    """How many of the last clauses give an order. A label or a next step has no full stop, and stays whole."""
    clauses = _BETWEEN_CLAUSES.split(english) if english.endswith(".") else []
    return next((count for count, clause in enumerate(reversed(clauses)) if not _CURE.match(clause)), len(clauses))
