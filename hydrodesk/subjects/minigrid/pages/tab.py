"""The Mini-grid tab."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, Notice
from hydrodesk.project.document import Project
from hydrodesk.readers.words.headings import says
from hydrodesk.readers.words.quantities import LOAD as LOAD_WORDS
from hydrodesk.readers.words.sun_headings import SUN
from hydrodesk.results import Result
from hydrodesk.studies.staleness import stale_notices
from hydrodesk.subjects.minigrid.cost_result import describe_costs
from hydrodesk.subjects.minigrid.design import design_of
from hydrodesk.subjects.minigrid.load_result import describe_load
from hydrodesk.subjects.minigrid.mix_result import describe_mix
from hydrodesk.subjects.minigrid.pages.file_box import FileBox
from hydrodesk.subjects.minigrid.pages.mix_page import MixPage
from hydrodesk.subjects.minigrid.pages.views import CostsPage, LoadPage, ShortfallPage, SupplyPage, WeekPage
from hydrodesk.subjects.minigrid.result import describe_minigrid, describe_shortfall, describe_supply
from hydrodesk.subjects.minigrid.saved import Mix, MixResult
from hydrodesk.subjects.minigrid.search import MixSearch, mix_inputs, with_mix
from hydrodesk.subjects.minigrid.text import mix_summary
from hydrodesk.subjects.minigrid.year import load_of
from hydrodesk.ui.document import Document
from hydrodesk.ui.study_tab import SearchTab, keys_of
from hydrodesk.ui.widgets.form import Group

LOAD, SUPPLY, WEEK, SHORTFALL, COSTS, MIX = range(6)
_OF_THE_LOAD = ("demand.isolated", "demand.load", "demand.tier1_homes", "hourly_load")
# The inputs that stand beside each file's box. A group is hidden while none of its inputs applies.
_BESIDE = {"hourly_load": "losses.line_pct", "weather": "site.latitude_deg", "series": "losses.line_pct"}


def _groups(files: dict[str, FileBox]) -> list[Group]:
    own = partial(keys_of, "minigrid")
    load = [*keys_of("demand"), "risk.load_pct", "losses.line_pct"]
    return [
        Group(tr("Mix"), own("hydro", "max_unmet_pct"), folded=False),
        Group(tr("Load"), [*load, files["hourly_load"], files["series"]], folded=False),
        Group(
            tr("Sun"),
            [
                "site.latitude_deg",
                "site.time_zone_h",
                "minigrid.sun",
                files["weather"],
                *own("tilt_deg", "solar_losses_pct"),
            ],
        ),
        Group(tr("Prices"), [*own("hydro_price", "fuel_price"), "costs.added"]),
        Group(tr("Finance"), [*keys_of("finance", last="years"), "finance.grant_pct", "money.currency"]),
        Group(tr("Battery"), own("battery_min_pct", "battery_om_pct")),
        Group(tr("Generator"), own("diesel_min_load_pct", "diesel_life_years")),
        Group(tr("Upkeep and lives"), own("hydro_om_pct", "network_life_years")),
        Group(tr("River"), own("river_year", "driest_month")),
        Group(tr("Search"), own("hydro_search")),
    ]


class MinigridTab(SearchTab):
    name = "minigrid"

    def __init__(self, document: Document) -> None:
        columns = "hour, load_kw, hydro_kw, wind_kw_per_turbine, solar_kw_per_kwp"
        series_help = tr("8760 rows that replace the load, the river, the wind and the sun. Columns: {names}.")
        self.files = {
            "hourly_load": FileBox(
                document, "hourly_load", "load", tr("A day, a week or a year of load, with the line losses.")
            ),
            "weather": FileBox(
                document, "weather", "weather", tr("The sun of each hour, day or month, as in an EPW file.")
            ),
            "series": FileBox(document, "series", "series", series_help.format(names=columns)),
        }
        self.load, self.supply, self.week = LoadPage(), SupplyPage(), WeekPage()
        self.shortfall, self.costs, self.mix = ShortfallPage(), CostsPage(), MixPage()
        pages = {
            tr("Load"): self.load,
            tr("Supply"): self.supply,
            tr("Week"): self.week,
            tr("Shortfall"): self.shortfall,
            tr("Costs"): self.costs,
            tr("Cheapest mix"): self.mix,
        }
        super().__init__(document, _groups(self.files), pages, tr("Find the cheapest mix"))
        self.load_buttons = (
            self.empty.button(tr("Count the users"), self._count_users, role="primary"),
            self.empty.button(tr("Type a day…"), self._type_day, "table"),
            self.empty.button(tr("Import an hourly load…"), self.files["hourly_load"].importer.choose, "import"),
        )
        self.source_buttons = (
            self.empty.button(tr("Monthly sun…"), self._type_sun, "table"),
            self.empty.button(tr("Wind"), lambda: self.input_wanted.emit("wind_data")),
            self.empty.button(tr("River"), lambda: self.input_wanted.emit("flows")),
        )
        self.runner.progressed.connect(lambda: self.mix.show_progress(self.runner.history))
        self.mix.mix_chosen.connect(self._use)

    def show_opening_page(self) -> None:
        self.week.forget()
        has_source = False
        with suppress(InputError):
            has_source = design_of(self.document.project).has_source
        self.pages.setCurrentIndex(SUPPLY if has_source else MIX if self.document.project.results.mix else LOAD)
        if self.isVisible():
            self.pages.setFocus()

    def describe(self, project: Project) -> Result:
        result = describe_minigrid(project)
        # Figures for nothing at all would only alarm.
        return result if design_of(project).has_source else Result()

    def subject(self, project: Project) -> str:
        # Beside the search's mix, the headline's must be told apart.
        is_beside = self.pages.currentIndex() == MIX
        return (tr("Current design: {design}") if is_beside else "{design}").format(design=mix_summary(project))

    def page_shares_notices(self) -> bool:
        return self.pages.currentIndex() not in (LOAD, MIX)

    def show_page(self, project: Project, study: Callable[[], Result]) -> Sequence[Notice]:
        load_of(project)
        if (page := self.pages.currentIndex()) == MIX:
            return self._show_search(project)
        if page == LOAD:
            self.load.show_result(describe_load(project))
            try:
                study()
            except InputError as error:
                return [error.notice]
        elif not study().figures:
            self._offer_search(tr("Nothing supplies the load yet"))
        elif page == WEEK:
            self.week.show_design(design_of(project))
        elif page == SUPPLY:
            self.supply.show_result(describe_supply(project))
        elif page == SHORTFALL:
            self.shortfall.show_result(describe_shortfall(project))
        else:
            self.costs.show_result(describe_costs(project))
        return []

    def _show_search(self, project: Project) -> Sequence[Notice]:
        if search := self.runner.search:
            return stale_notices(search.inputs, mix_inputs(project), project)
        if result := project.results.mix:
            is_stale = bool(stale_notices(result.inputs, mix_inputs(project), project))
            self.mix.show_result(result, described := describe_mix(result, project), is_stale=is_stale)
            return described.notices
        self._offer_search(tr("Find the cheapest mix"))
        return []

    def _offer_search(self, heading: str) -> None:
        text = tr(
            "Give the sun, the wind or the river that the site has. The search then tries their sizes, with a battery "
            "and a generator, for the lowest lifetime cost. Or type sizes of your own."
        )
        self.explain(heading, text, self.begin, *(() if self.document.project.series else self.source_buttons))

    def explain_need(self, heading: str, text: str, key: str | None) -> None:
        if key in _OF_THE_LOAD:
            text = tr("Count the homes, schools, clinics, mills, shops and street lights, or give the load in kW.")
            self.explain(tr("Start with the load"), text, *self.load_buttons)
        else:
            super().explain_need(heading, text, key)

    def has_input(self, key: str) -> bool:
        return key in self.files or super().has_input(key)

    def shown_for(self, key: str) -> str:
        return key

    def reveal(self, key: str) -> None:
        if key in self.files:
            super().reveal(_BESIDE[key])
            self.files[key].import_button.setFocus()
        elif key == "demand.load" and self.pages.currentIndex() != LOAD and self.headline.texts():
            # A shortfall's warning has this key, and its cure is in the mix.
            super().reveal("minigrid.solar_kwp")
        else:
            super().reveal(key)

    def kind_of(self, path: Path) -> str:
        opening = b""
        with suppress(OSError), path.open("rb") as file:
            opening = file.read(4000).lower()
        if any(name in opening for name in (b"hydro_kw", b"kw_per_turbine", b"kw_per_kwp")):
            return "series"
        # A load may be “global” too, or have a sensor of the sun beside it.
        text = opening.decode(errors="replace")
        is_load = says(text, f"{LOAD_WORDS}|puissance|potencia|kw(?!-hr)")
        is_weather = path.suffix.lower() == ".epw" or (says(text, SUN) and not is_load)
        return "weather" if is_weather else "load"

    def _count_users(self) -> None:
        project = self.document.project.with_value("demand.isolated", True)
        if project.demand.source_in_use != "users":
            project = project.with_value("demand.source", "users")
        self.document.edit(project, tr("Isolated grid"))
        self.form.reveal("demand.tier1_homes")

    def _type_day(self) -> None:
        project = self.document.project.with_value("demand.isolated", True)
        if not project.applies("demand.load"):
            project = project.with_value("demand.source", "day")
        self.document.edit(project, tr("Isolated grid"))
        self.form.edit_table("demand.load")

    def _type_sun(self) -> None:
        if not self.document.project.weather:
            self.form.edit_table("minigrid.sun")
        self.form.reveal("site.latitude_deg")

    def begin_search(self, project: Project) -> tuple[MixSearch, int]:
        self.mix.begin_run(search := MixSearch(project))
        return search, MIX

    def keep(self, result: MixResult) -> None:
        self.document.edit(self.document.project.with_results(mix=result), tr("Find the cheapest mix"))

    def _use(self, mix: Mix) -> None:
        self.document.edit(with_mix(self.document.project, mix), tr("Use this mix"))
        self.week.forget()
        self.pages.setCurrentIndex(SUPPLY)
