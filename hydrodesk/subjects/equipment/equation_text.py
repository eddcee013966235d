"""A cost equation, written out."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.cost_equations import Equation, Sample
from hydrodesk.numerals import exact, significant

_PATTERNS = {
    "power": "{} P^{} H^{}",
    "power_flow": "{} P^{} H^{} Q^{} + {}",
    "additive": "{} H^{} + {} Q^{} + {} P^{} + {}",
    "regional": "({} H^{} + {} Q^{} + {} P^{}) K + {}",
}


def shortened(equation: Equation, plants: Sample) -> Equation:
    """With as few digits as keep these plants' costs, but six at least: large terms may nearly cancel."""
    for digits in range(6, 17):
        short = replace(
            equation,
            coefficients=tuple(significant(value, digits) for value in equation.coefficients),
            factors={region: significant(factor, digits) for region, factor in equation.factors.items()},
        )
        if np.allclose(short.cost(plants), equation.cost(plants), rtol=1e-4):
            return short
    return equation


def equation_text(equation: Equation, region_names: Mapping[str, str]) -> str:
    text = _PATTERNS[equation.form].format(*map(exact, equation.coefficients))
    text = text.removesuffix(" H^0").replace("+ -", "− ").replace("-", "−")
    factors = [f"{region_names.get(region, region)} {exact(factor)}" for region, factor in equation.factors.items()]
    return tr("{equation}, with K: {factors}").format(equation=text, factors="; ".join(factors)) if factors else text
