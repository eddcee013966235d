"""The Summary as it is shown: a verdict, the headline figures with their ranges, and what to find out next."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hydrodesk.i18n import N_, tr, tr_n
from hydrodesk.models.arrays import Floats
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import (
    Axis,
    Cell,
    Chart,
    Column,
    Figure,
    Result,
    Series,
    Table,
    money_scale,
    month_axis,
    per_kwh,
    range_text,
    with_range,
)
from hydrodesk.studies.study import Values
from hydrodesk.subjects.money.defaults import named_tariff
from hydrodesk.subjects.plant.design_text import design_reason
from hydrodesk.subjects.river.ungauged.advice import measuring_advice
from hydrodesk.subjects.summary.next_steps import Step
from hydrodesk.subjects.summary.outlook import Outlook, Verdict, loss_percent, misses_target

VERDICT_NAMES: dict[Verdict, str] = {
    "promising": N_("Promising"),
    "marginal": N_("Marginal"),
    "unpromising": N_("Unpromising"),
    "undecided": N_("Undecided"),
}


@dataclass(frozen=True)
class Summary:
    """`sentences` give the verdict's reasons. `values` are the ranges, by their keys in JSON."""

    title: str
    subject: str
    verdict: Verdict
    sentences: Sequence[str]
    result: Result
    find_steps: Callable[[], Sequence[Step]]
    values: Values

    @cached_property
    def steps(self) -> Sequence[Step]:
        """They take as long as all the rest, so they wait until they are wanted."""
        return self.find_steps()

    @property
    def text(self) -> str:
        return " ".join([f"{tr(VERDICT_NAMES[self.verdict])}.", *self.sentences])


def reasons(project: Project, outlook: Outlook, flaws: Sequence[str]) -> list[str]:
    """`flaws` are what else the reader must know beside the verdict."""
    if not math.isfinite(outlook.break_even):
        return [tr("It sells no energy, so no tariff pays for it.")]
    loss_chance = outlook.draws.loss_chance
    sentences = tariff_reasons(project, outlook.verdict, outlook.break_even, outlook.break_even_range, loss_chance)
    if project.finance.seasons:
        sentences.insert(1, tr("Seasonal tariffs move in proportion."))
    if (rise := project.finance.tariff_rise_pct) and (count := project.finance.tariff_rise_years) != 0:
        endless = tr("This counts on the tariff changing by {share} % a year.", on_paper="")
        capped = tr_n(
            "This counts on the tariff changing by {share} % for {count} year.",
            "This counts on the tariff changing by {share} % a year for {count} years.",
            count or 0,
            on_paper="",
        )
        sentences.append((capped if count else endless).format(share=rounded(rise), count=count))
    if outlook.verdict != "undecided":
        sentences += cover_reasons(project, outlook.usual_cover, outlook.lean_cover)
    return [*sentences, *flaws]


def plant_sentences(project: Project) -> list[str]:
    """Why the hydro plant is what it is, and how to know its river better."""
    return [*filter(None, [design_reason(project)]), *measuring_advice(project)]


def cover_reasons(project: Project, usual: float | None, lean: float | None) -> list[str]:
    """Empty unless a loan misses its target cover."""
    if usual is None or lean is None or not misses_target(project, lean):
        return []
    if usual < 1:
        return [tr("Even at the mean energy, the income does not cover every loan payment.")]
    if lean < 1:
        return [tr("In a lean year the income does not cover the loan payment.")]
    text = tr("In a lean year the debt cover is under its target of {target}.")
    return [text.format(target=rounded(project.finance.target_dscr))]


def tariff_reasons(
    project: Project, verdict: Verdict, break_even: float, span: tuple[float, float], loss_chance: float
) -> list[str]:
    texts = {"tariff": rounded(named_tariff(project), 4), "unit": per_kwh(project.money.currency)}
    texts |= {"even": rounded(break_even, 2), "range": range_text(*span)}
    if verdict == "undecided":
        pays = tr(
            "It pays from {even} {unit} ({range}). Enter the tariff to get a verdict.",
            on_paper="No tariff is settled yet. The project pays from {even} {unit} ({range}).",
        )
        sentences = [pays.format(**texts)]
    else:
        pays = tr(
            "It pays from {even} {unit} ({range}); you entered {tariff}.",
            on_paper="The project pays from a tariff of {even} {unit} ({range}), against the {tariff} expected.",
        )
        sentences = [pays.format(**texts), _loss_text(loss_chance)]
    if grant := project.finance.grant_pct:
        sentences.append(tr("This counts on a grant of {share} %.").format(share=rounded(grant)))
    return sentences


def _loss_text(chance: float) -> str:
    """The draws cannot tell a small chance from none."""
    if 0.01 <= chance <= 0.99:
        return tr(
            "The chance of a loss is {share} %.",
            on_paper="The chance that it earns less than its owner asks is {share} %.",
        ).format(share=loss_percent(chance))
    return tr("The chance of a loss is under 1 %.") if chance < 0.5 else tr("The chance of a loss is over 99 %.")


def money_figures(figures: Mapping[str, Figure], outlook: Outlook, investment: tuple[float, float]) -> list[Figure]:
    """`figures` are those of the plant's cash flow."""
    cost = with_range(replace(figures["investment"], label=tr("Investment"), digits=2), *investment)
    return [
        replace(cost, note=". ".join(filter(None, [cost.note, figures["investment"].note]))),
        with_range(replace(figures["break_even_tariff"], digits=2), *outlook.break_even_range),
        with_range(replace(figures["npv"], digits=2), *outlook.npv_range),
    ]


def p90_note(p90: Figure) -> str:
    return tr("P90: {energy}").format(energy=" ".join(p90.shown()))


def power_chart(monthly_kw: Floats | None) -> Chart:
    title, y = tr("Mean power by month"), Axis(tr("Power"), "kW")
    if monthly_kw is None:
        return Chart(title, month_axis(), y, empty=tr("These data do not say in which months the energy comes."))
    return Chart(title, month_axis(), y, [Series(tr("Power"), np.arange(12.0), monthly_kw, "bars")])


def steps_table(steps: Sequence[Step], money: str) -> Table:
    scale, unit = money_scale(money, [0, *(step.npv_swing for step in steps)])
    rows: list[list[Cell]] = [[number, step.message, step.npv_swing / scale] for number, step in enumerate(steps, 1)]
    columns = [Column("#"), Column(tr("To do"), digits=None), Column(tr("NPV could move by"), unit, 2)]
    return Table(tr("What to find out next"), columns, rows)
