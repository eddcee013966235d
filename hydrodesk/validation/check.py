"""One published figure beside ours."""

from dataclasses import dataclass

from hydrodesk.i18n import N_


@dataclass(frozen=True)
class Check:
    """`tolerance` is in the figure's own unit, and `reason` explains any difference beyond rounding.

    Where a source contradicts itself, `corrected` is what its own inputs give, and ours must agree with that.
    A figure `is_fitted` if our data or formula was worked back from it, so that agreement proves nothing.
    """

    name: str
    published: float
    computed: float
    tolerance: float
    unit: str = ""
    reason: str = ""
    corrected: float | None = None
    is_fitted: bool = False

    @property
    def ok(self) -> bool:
        return bool(
            abs(self.computed - (self.published if self.corrected is None else self.corrected)) <= self.tolerance
        )

    @property
    def differs(self) -> bool:
        """By more than rounding or a percent, for a reason that is given."""
        return bool(self.reason) and abs(self.computed - self.published) > 0.01 * abs(self.published)

    @property
    def verdict(self) -> str:
        """In English, to be counted or translated."""
        if not self.ok:
            return N_("FAILS")
        return N_("Worked back") if self.is_fitted else N_("Known difference") if self.differs else N_("Agrees")
