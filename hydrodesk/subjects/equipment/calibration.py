"""The search that fits a cost equation to real plants."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from pydantic import JsonValue

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.cost_equations import Measure, measured
from hydrodesk.models.cost_fitting import EMPHASIS, Family
from hydrodesk.notices import InputError
from hydrodesk.optimise.progress import Best
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.packed import Packed
from hydrodesk.studies.staleness import digest
from hydrodesk.subjects.equipment.defaults import OPTIONS
from hydrodesk.subjects.equipment.fitting import refitted, solution
from hydrodesk.subjects.equipment.inputs.estimate import FORM_NAMES
from hydrodesk.subjects.equipment.inputs.real_plants import RealPlant
from hydrodesk.subjects.equipment.real_plants import fitted_plants, listed_plants, sample_of
from hydrodesk.subjects.equipment.saved import CalibrationResult, Fit, FittedPlant, Flight, Pick, Run
from hydrodesk.subjects.equipment.swarm import drawn_places, error_slice, is_cut

# With fewer to spare, a fit passes through its plants and leave-one-out means nothing.
_SPARE_PLANTS = 3
_RUNS_KEPT = 5
NSGA2_PICKS: tuple[Pick, ...] = ("knee", "lowest_msre", "lowest_usre")


@dataclass(frozen=True, eq=False)
class Snapshot:
    """The leader and its estimate of each plant. NSGA-II adds its population's genes, and their MSRE and USRE.

    A swarm adds the `places` to draw, and now and then a slice of the `errors` through its leader.
    """

    best: Best
    estimates: Floats
    genes: Floats | None = None
    objectives: Floats | None = None
    places: Floats | None = None
    errors: Floats | None = None


def subsets(project: Project) -> tuple[list[RealPlant], list[RealPlant]]:
    """The plants to train on, and those to test on. None is in both: a subset to test on is held out."""
    train_on, test_on = OPTIONS.chosen(project, "calibration.train"), OPTIONS.chosen(project, "calibration.test")
    train, test = [], []
    for each in (each for each in listed_plants(project) if each.use != "no"):
        # Italy within Europe is held out of it, but Europe around Italy means the rest of Europe.
        is_held_out = test_on in each.subsets and not _lies_within(project, train_on, test_on)
        if each.use == "yes" and train_on in each.subsets and not is_held_out:
            train.append(each.plant)
        elif each.use == "test" or test_on == "rest" or test_on in each.subsets:
            test.append(each.plant)
    return train, test


def _lies_within(project: Project, inner: str, outer: str) -> bool:
    return all(outer in each.subsets for each in listed_plants(project) if inner in each.subsets)


def calibration_inputs(project: Project) -> dict[str, JsonValue]:
    """The settings in force, and a digest of the plants."""
    values: dict[str, JsonValue] = {
        key: project.value(key) for key in INPUTS if key.startswith("calibration.") and project.applies(key)
    }
    try:
        plants = [[each.model_dump() for each in fitted_plants(project, subset)] for subset in subsets(project)]
    except InputError:
        plants = []
    return values | {"plants": digest(plants)}


class CalibrationSearch:
    def __init__(self, project: Project) -> None:
        self.settings = settings = project.calibration
        self.train, self.test = (fitted_plants(project, subset) for subset in subsets(project))
        self.inputs = calibration_inputs(project)
        self.objective: Measure = "msre" if settings.algorithm == "nsga2" else settings.objective
        self._family = _family(project, self.train)
        self._plants_digest = digest([each.model_dump() for each in self.train])

    @property
    def generations(self) -> int:
        settings = self.settings
        if settings.algorithm == "bso":
            return settings.chemotaxis_steps * settings.reproductions * settings.dispersals
        return settings.generations

    @property
    def swarm_size(self) -> int:
        """0 unless the algorithm is a swarm."""
        return {"pso": self.settings.population, "bso": self.settings.bacteria}.get(self.settings.algorithm, 0)

    def steps(self) -> Iterator[Snapshot]:
        if self.settings.algorithm == "nsga2":
            yield from self._two_objectives()
            return
        for generation, best in enumerate(self._one_objective()):
            places = errors = None
            if best.places is not None:
                places = drawn_places(self.settings.form, best)
                if is_cut(generation, self.generations):
                    errors = error_slice(self._family, self.objective, best.genes)
            yield Snapshot(best, self._estimates(best.genes, EMPHASIS[self.objective]), places=places, errors=errors)

    def _estimates(self, genes: Floats, emphasis: float) -> Floats:
        return np.asarray((1 + self._family.emphasised(genes[None], emphasis)[1][0]) * self._family.plants.cost)

    def _value(self, genes: Floats) -> Floats:
        return measured(self.objective, self._family.emphasised(genes, EMPHASIS[self.objective])[1])

    def _one_objective(self) -> Iterator[Best]:
        # DEAP loads only now, to keep the start quick.
        from hydrodesk.optimise.elitist_ga import elitist_genetic
        from hydrodesk.optimise.swarms import Colony, bacterial_swarm, particle_swarm

        settings, genes = self.settings, self._family.genes
        population, generations, seed = settings.population, settings.generations, settings.seed
        if settings.algorithm == "ga":
            return elitist_genetic(self._value, genes, population, generations, settings.mutation_pct / 100, seed)
        if settings.algorithm == "pso":
            return particle_swarm(self._value, genes, population, generations, seed)
        loops = (settings.chemotaxis_steps, settings.reproductions, settings.dispersals)
        colony = Colony(settings.bacteria, *loops, settings.dispersal_pct / 100)
        return bacterial_swarm(self._value, genes, colony, seed)

    def _two_objectives(self) -> Iterator[Snapshot]:
        """The last gene is the emphasis on the worst plants. The leader is the one with the least MSRE."""
        from hydrodesk.optimise.nsga2 import nsga2

        def evaluate(genes: Floats) -> Floats:
            errors = self._family.emphasised(genes[:, :-1], genes[:, -1])[1]
            return np.column_stack([measured("msre", errors), measured("usre", errors)])

        settings, best = self.settings, Best.none(self._family.genes + 1)
        for generation in nsga2(evaluate, len(best.genes), settings.population, settings.generations, settings.seed):
            best = best.after(generation.genes, generation.objectives[:, 0])
            estimates = self._estimates(best.genes[:-1], best.genes[-1])
            yield Snapshot(best, estimates, generation.genes, generation.objectives)

    def run_of(self, history: Sequence[Snapshot], polished: float | None = None) -> Run:
        return Run(
            algorithm=self.settings.algorithm,
            form=self.settings.form,
            objective=self.objective,
            seed=self.settings.seed,
            plants=self._plants_digest,
            trace=Packed.of([(snapshot.best.evaluations, snapshot.best.value) for snapshot in history]),
            polished=polished,
        )

    def finish(self, history: Sequence[Snapshot]) -> CalibrationResult:
        from hydrodesk.optimise import pareto

        last, front, polished = history[-1], np.empty((0, 2)), None
        picks: dict[Pick, Floats]
        if last.genes is None or last.objectives is None:
            emphasis = EMPHASIS[self.objective]
            [near], _ = refitted(self._family, last.best.genes, emphasis, np.ones((1, len(self.train)), dtype=bool))
            best = last.best.after(near[None], self._value(near[None]))
            picks, polished = {"best": np.append(best.genes, emphasis)}, best.value
        else:
            rows = np.flatnonzero(pareto.on_front(last.objectives))
            rows = rows[last.objectives[rows, 0].argsort()]
            front, genes = last.objectives[rows], last.genes[rows]
            picks = dict(zip(NSGA2_PICKS, genes[[pareto.knee(front), 0, -1]], strict=True))
        populations = [snapshot.objectives for snapshot in history if snapshot.objectives is not None]
        return CalibrationResult(
            inputs=self.inputs,
            planned_generations=self.generations,
            run=self.run_of(history, polished),
            train=self.train,
            test=self.test,
            solutions=tuple(solution(pick, self._family, genes[:-1], genes[-1]) for pick, genes in picks.items()),
            replay=Packed.of([snapshot.estimates for snapshot in history]),
            front=tuple((msre, usre) for msre, usre in front.tolist()),
            populations=Packed.of(populations) if populations else None,
            flight=self._flight(history) if self.swarm_size else None,
        )

    def _flight(self, history: Sequence[Snapshot]) -> Flight:
        places, slices = swarm_of(history)
        errors = Packed.of(list(slices.values()))
        return Flight(size=self.swarm_size, places=Packed.of(places), cuts=tuple(slices), slices=errors)


def swarm_of(history: Sequence[Snapshot]) -> tuple[list[Floats], dict[int, Floats]]:
    """The places in each generation, and the slices by the generation at which they were cut."""
    slices = {generation: each.errors for generation, each in enumerate(history) if each.errors is not None}
    return [each.places for each in history if each.places is not None], slices


def _family(project: Project, train: Sequence[FittedPlant]) -> Family:
    form = project.calibration.form
    if not train:
        cause = tr("There are no plants to train on.")
        raise InputError(cause, "calibration.train", cure=tr("Choose another subset, or add plants."))
    family = Family(form, sample_of(train))
    # Copies of one plant add nothing.
    count, fewest = len(np.unique(family.plants.sizes, axis=0)), family.unknowns + _SPARE_PLANTS
    if count < fewest:
        texts = {"form": tr(FORM_NAMES[form]), "unknowns": family.unknowns, "fewest": fewest, "count": count}
        cause = tr(
            "The form “{form}” has {unknowns} unknowns here and needs {fewest} different plants, but there are {count}."
        ).format(**texts)
        raise InputError(cause, "calibration.form", cure=tr("Choose a simpler form, or train on more plants."))
    return family


def with_calibration(project: Project, result: CalibrationResult) -> Project:
    """The last result joins the earlier runs, unless this one only repeats it."""
    before = project.results.calibration
    runs = [run for run in (*project.results.runs, *([before.run] if before else [])) if run != result.run]
    return project.with_results(calibration=result, runs=tuple(runs[-_RUNS_KEPT:]))


def with_correlation(project: Project, name: str, fit: Fit | None) -> Project:
    """Keep a fit under this name and estimate with it. Without a fit, forget the name."""
    kept = {other: each for other, each in project.correlations.items() if other != name} | ({name: fit} if fit else {})
    project = project.model_copy(update={"correlations": kept})
    if fit or project.estimate.method == name:
        project = project.with_value("estimate.method", name if fit else None)
    return project
