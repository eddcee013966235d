"""The Wind turbines tab."""

from collections.abc import Callable, Sequence

from hydrodesk.i18n import tr
from hydrodesk.notices import Notice
from hydrodesk.project.document import Project
from hydrodesk.results import Result
from hydrodesk.subjects.wind.connection import CONNECTION_KEYS
from hydrodesk.subjects.wind.economics_result import describe_wind_economics
from hydrodesk.subjects.wind.inputs.wind import HYDRO_FINANCE_KEYS, TurbinePrice
from hydrodesk.subjects.wind.pages.turbines_page import TurbinesPage
from hydrodesk.subjects.wind.pages.views import EconomicsPage, EnergyPage, FitsPage, ResourcePage, WithHydroPage
from hydrodesk.subjects.wind.pages.wind_box import WindBox
from hydrodesk.subjects.wind.ranking import comparison_of, with_turbine
from hydrodesk.subjects.wind.resource_result import describe_fits, describe_resource
from hydrodesk.subjects.wind.turbine_result import describe_wind, describe_wind_energy, option_summary
from hydrodesk.subjects.wind.with_hydro_result import describe_with_hydro
from hydrodesk.ui.document import Document
from hydrodesk.ui.importing.importer import Importer
from hydrodesk.ui.study_tab import StudyTab, keys_of
from hydrodesk.ui.widgets.form import Group

WIND, WEIBULL, TURBINES, ENERGY, ECONOMICS, WITH_HYDRO = range(6)


def _groups(data: WindBox) -> list[Group]:
    with_prices = ["finance.tariff", "finance.discount_pct"]
    finance = [key for key in keys_of("finance") if key not in (*with_prices, *HYDRO_FINANCE_KEYS)]
    return [
        Group(tr("Site"), [data, *keys_of("wind", last="method")], folded=False),
        # The user's turbines are described on their own page.
        Group(
            tr("Turbines"),
            ["wind.turbine", "minigrid.wind_turbines", *keys_of("wind", "compared", "ranking")],
            folded=False,
        ),
        Group(tr("Tower"), keys_of("wind", "hub_height_m", "roughness_m"), folded=False),
        Group(tr("Air"), ["wind.air", "site.altitude_m", "wind.temperature_c", "wind.air_density_kg_m3"]),
        Group(tr("Losses and P90"), keys_of("wind", "losses_pct", "hold_to_cut_out")),
        Group(tr("Prices"), [*keys_of("wind", "price_per_kw"), *with_prices]),
        Group(tr("Power line and own items"), CONNECTION_KEYS),
        Group(tr("Finance, shared with Costing"), finance),
        Group(tr("Money"), keys_of("money")),
    ]


class WindTab(StudyTab):
    name = "wind"

    def __init__(self, document: Document) -> None:
        self.data = data = WindBox(document)
        self.wind, self.fits, self.turbines = ResourcePage(), FitsPage(), TurbinesPage(document)
        self.energy, self.economics, self.with_hydro = EnergyPage(), EconomicsPage(), WithHydroPage()
        pages = {
            tr("Wind"): self.wind,
            tr("Weibull"): self.fits,
            tr("Turbines"): self.turbines,
            tr("Energy"): self.energy,
            tr("Economics"): self.economics,
            tr("With hydro"): self.with_hydro,
        }
        super().__init__(document, _groups(data), pages)
        self.data_buttons = (
            self.empty.button(tr("Import a wind record…"), data.importer.choose, "import", "primary"),
            self.empty.button(tr("Monthly means…"), data.type_months, "table"),
            self.empty.button(tr("One mean speed"), data.type_mean),
        )
        data.mean_wanted.connect(lambda: self.form.reveal("wind.mean_m_s"))
        self.turbines.search.textChanged.connect(self.refresh)
        self.turbines.price_wanted.connect(self._edit_prices)
        self.economics.row_chosen.connect(self._use_cheapest)

    def show_opening_page(self) -> None:
        self.turbines.forget_selection()
        self.pages.setCurrentIndex(WIND)
        if self.isVisible():
            self.pages.setFocus()

    def describe(self, project: Project) -> Result:
        return describe_wind(project)

    def subject(self, project: Project) -> str:
        return option_summary(comparison_of(project).chosen)

    def show_page(self, project: Project, study: Callable[[], Result]) -> Sequence[Notice]:
        if (index := self.pages.currentIndex()) == TURBINES:
            self.turbines.show_project(project)
            return []
        page, describe = {
            WIND: (self.wind, describe_resource),
            WEIBULL: (self.fits, describe_fits),
            ENERGY: (self.energy, describe_wind_energy),
            ECONOMICS: (self.economics, describe_wind_economics),
            WITH_HYDRO: (self.with_hydro, describe_with_hydro),
        }[index]
        page.show_result(result := describe(project))
        return result.notices

    def explain_need(self, heading: str, text: str, key: str | None) -> None:
        if key == "wind_data":
            self.explain(tr("Start with the wind"), text, *self.data_buttons)
        else:
            super().explain_need(tr("This page needs a river too") if key == "flows" else heading, text, key)

    def has_input(self, key: str) -> bool:
        return key in ("wind_data", "wind.own") or super().has_input(key)

    def reveal(self, key: str) -> None:
        if key == "wind.own":
            self.pages.setCurrentIndex(TURBINES)
            self.turbines.add.setFocus()
        elif key == "wind_data":
            super().reveal("wind.measured_height_m")
            self.data.import_button.setFocus()
        else:
            super().reveal(key)

    def usual_kind(self) -> str:
        return "curve" if self.turbines.isVisible() else "wind"

    def importer(self, kind: str) -> Importer:
        return self.turbines.importer if kind == "curve" else super().importer(kind)

    def _edit_prices(self, draft: TurbinePrice | None) -> None:
        self.form.edit_table("wind.prices", [draft] if draft else [])

    def _use_cheapest(self, row: int) -> None:
        project = self.document.project
        option = comparison_of(project).cheapest[row]
        self.document.edit(with_turbine(project, option.turbine, option.hub_m), tr("Use this turbine and tower"))
