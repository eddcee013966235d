"""What to find out next: each doubt, by how far it could move the NPV."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.studies.input_text import input_cell
from hydrodesk.subjects.minigrid.defaults import DEFAULTS
from hydrodesk.subjects.money.defaults import tariff_is_assumed, tariff_of
from hydrodesk.subjects.plant.load import load_key


@dataclass(frozen=True)
class Step:
    """`npv_swing` is the NPV's change from one plausible end of the doubt to the other."""

    key: str
    message: str
    npv_swing: float


@dataclass(frozen=True)
class Doubt:
    """An input that counts while it is assumed. `message` has its {value} in it.

    `ends` are the plausible values, or give them. They are HydroDesk's own judgement.
    """

    key: str
    message: str
    ends: Sequence[object] | Callable[[Project], Sequence[object]]


def multiples(key: str, *factors: float) -> Callable[[Project], list[float]]:
    """A doubt's ends, as these multiples of the value in force."""
    return lambda project: [factor * DEFAULTS.value(project, key) for factor in factors]


def finance_doubts(section: str, upkeep_pct: Sequence[float], years: Sequence[int]) -> list[Doubt]:
    """`section` holds the plant's own upkeep and life."""
    return [
        Doubt(
            "finance.tariff",
            N_("Ask what each kWh will earn ({value}?)"),
            lambda project: [share * tariff_of(project) for share in (0.5, 2) if tariff_is_assumed(project)],
        ),
        Doubt("finance.discount_pct", N_("Settle the return that the owner asks ({value}?)"), (5, 14)),
        Doubt(
            "finance.interest_pct",
            N_("Ask the bank for its interest rate ({value}?)"),
            lambda project: (4, 14) if project.finance.debt_pct else (),
        ),
        Doubt(f"{section}.om_pct", N_("Work out the yearly upkeep ({value}?)"), upkeep_pct),
        Doubt(f"{section}.years", N_("Confirm the years of operation ({value}?)"), years),
    ]


def steps_of(project: Project, doubts: Iterable[Doubt], npv_of: Callable[[Project], float]) -> Iterator[Step]:
    for doubt in (each for each in doubts if project.applies(each.key) and project.is_assumed(each.key)):
        npvs = []
        for value in doubt.ends(project) if callable(doubt.ends) else doubt.ends:
            # An end may be impossible here, such as a life shorter than the loan.
            with suppress(InputError):
                npvs.append(npv_of(project.with_value(doubt.key, value)))
        if npvs:
            swing = np.ptp(npvs if len(npvs) > 1 else [*npvs, npv_of(project)])
            yield Step(doubt.key, tr(doubt.message).format(value=value_text(project, doubt.key)), float(swing))


def value_text(project: Project, key: str) -> str:
    cell, unit = input_cell(project, key)
    return f"{rounded(cell) if isinstance(cell, float) else cell} {unit}".strip()


def ranked(steps: Iterable[Step]) -> list[Step]:
    return sorted((step for step in steps if step.npv_swing > 0), key=lambda step: -step.npv_swing)


def load_step(project: Project, npv_swing: float) -> Step:
    key = "demand.appliances" if project.demand.source_in_use == "users" else load_key(project)
    return Step(key, tr("Survey what people will really use"), npv_swing)
