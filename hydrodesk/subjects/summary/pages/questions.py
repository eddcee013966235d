"""The few questions that a first verdict needs. Each answer is an input or a record that other tabs have too."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QButtonGroup, QGridLayout, QLayout, QRadioButton, QSizePolicy, QWidget

from hydrodesk.i18n import N_, titled, tr
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.project.document import label as input_label
from hydrodesk.studies.input_text import input_text
from hydrodesk.subjects.money.pages.rows import CurrencyRow
from hydrodesk.subjects.place.pages import CoordinatesRow
from hydrodesk.subjects.plant.inputs.demand import best_source
from hydrodesk.subjects.plant.load import users_of
from hydrodesk.subjects.river.pages.field_book import FieldBook
from hydrodesk.subjects.river.pages.flows_box import FlowsBox
from hydrodesk.subjects.river.ungauged.result import readings_summary, source_summary
from hydrodesk.ui.document import Document
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import STRETCH, button, column, label, panel, row, stretched
from hydrodesk.ui.widgets.form import Form, Group
from hydrodesk.ui.widgets.input_rows import InputRow, input_row

HOMES = "demand.tier3_homes"
_USERS = {"grid": N_("The grid"), "village": N_("A village"), "owner": N_("Myself")}
_RAIN = ("site.catchment_km2", "ungauged.yearly_rain_mm", "ungauged.temperature_c")
_NUMBER_PX = 84


def user_of(project: Project) -> str:
    """Empty until the project says."""
    if project.demand.isolated:
        return "owner" if project.demand.is_own_use else "village"
    return "" if project.is_assumed("demand.isolated") else "grid"


def with_user(project: Project, user: str) -> Project:
    """What was typed for another user is kept, and does not count."""
    project = project.with_value("demand.isolated", user != "grid")
    if user == "owner":
        return project.with_value("demand.source", "own")
    if user == "village" and project.demand.is_own_use:
        project = project.with_value("demand.source", None)
        if project.demand.is_own_use:
            return project.with_value("demand.source", best_source(project) or "users")
    return project


def _takes_rain(project: Project) -> bool:
    """Whether a yearly rain counts, or would if it were typed."""
    return project.flow_source == "balance" or project.with_value(_RAIN[1], 1000).flow_source == "balance"


class Questions(Form):
    input_wanted = Signal(str)

    def _lay_out(self, document: Document, groups: Sequence[Group]) -> QWidget:
        self._document = document
        self._fields: dict[str, QWidget] = {}
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        answers = {
            tr("Who uses the power?"): self._who(),
            tr("Where?"): self._where(),
            tr("The fall"): self._line(
                self._field("site.gross_head_m", caption=tr("Gross head, from intake to turbine"))
            ),
            tr("The water"): self._water(),
            tr("The tariff"): self._tariff(),
        }
        grid = QGridLayout()
        grid.setContentsMargins(18, 12, 14, 8)
        grid.setHorizontalSpacing(14)
        grid.setVerticalSpacing(theme.px(8))
        for index, (question, answer) in enumerate(answers.items()):
            heading = label(question, scale=1.15, bold=True, wrap=True)
            heading.setFixedWidth(theme.px(104))
            grid.addWidget(heading, 2 * index, 0, Qt.AlignmentFlag.AlignTop)
            grid.addLayout(answer, 2 * index, 1, Qt.AlignmentFlag.AlignTop)
            (rule := panel(row(), "footer")).setFixedHeight(1)
            grid.addWidget(rule, 2 * index + 1, 0, 1, 2)
        grid.setColumnStretch(1, 1)
        self.wind = button(tr("Wind instead"), partial(self.input_wanted.emit, "wind_data"), role="link")
        self.sun = button(tr("Sun instead"), partial(self.input_wanted.emit, "minigrid.sun"), role="link")
        grid.addLayout(row(label(tr("No river?"), "muted"), self.wind, self.sun, STRETCH), grid.rowCount(), 0, 1, 2)
        grid.setRowStretch(grid.rowCount(), 1)
        body = panel(grid)
        self._set_tab_order(body)
        return body

    def _who(self) -> QLayout:
        self.users = {user: QRadioButton(tr(name)) for user, name in _USERS.items()}
        self._choice = QButtonGroup(self)
        for each in self.users.values():
            self._choice.addButton(each)
        self._choice.buttonToggled.connect(self._choose_user)
        self.user_note = label("", "muted", wrap=True)
        self.others = button(tr("Other users…"), partial(self.input_wanted.emit, "demand.tier1_homes"), role="link")
        homes = self._field(HOMES, caption=tr("Homes, at 1 kWh a day"))
        own = [self._field(key) for key in ("demand.daily_kwh", "demand.peak_kw")]
        note = stretched(row(self.user_note, self.others), 1)
        return column(row(*self.users.values(), STRETCH, gap=24), self._line(homes, *own), note, gap=6)

    def _where(self) -> QLayout:
        point = self._field(CoordinatesRow(self._document), 176)
        line = self._line(point, self._field("site.continent", 116), self._field("money.currency", 66))
        currency = self.rows["money.currency"]
        assert isinstance(currency, CurrencyRow)
        return column(line, currency.rate, gap=2)

    def _water(self) -> QLayout:
        # Their dialogs and importers serve here too.
        self.flows, self.book = FlowsBox(self._document), FieldBook(self._document)
        self.flows.input_wanted.connect(self.input_wanted)
        rain = self._line(*map(self._field, _RAIN))
        self._or = label(tr("or"), "muted")
        self.months = button(tr("Twelve flows…"), self.flows.type_months, "table")
        self.readings = button(tr("Readings…"), self.book.type_list, "table")
        self.file = button(tr("A file…"), self.flows.importer.choose, "import")
        self.method = button(tr("Another method…"), self.flows.ask, role="link")
        self.water_note = label("", "muted", wrap=True)
        ways = row(self._or, self.months, self.readings, self.file, STRETCH, gap=6)
        lines = column(rain, ways, stretched(row(self.water_note, self.method), 1), self.flows, self.book, gap=6)
        self.flows.hide()
        self.book.hide()
        return lines

    def _tariff(self) -> QLayout:
        self.unsold = label(tr("Nothing is sold. The plant is judged against a diesel generator."), "muted", wrap=True)
        return column(self._line(self._field("finance.tariff", caption=tr("What a kWh earns"))), self.unsold, gap=0)

    def _field(self, source: str | InputRow, width_px: int = _NUMBER_PX, caption: str = "") -> InputRow:
        """A row of the other forms, with its label above it."""
        each = self._add(input_row(source, self._document) if isinstance(source, str) else source)
        each.label.setWordWrap(False)
        each.label.setText(caption or each.label.text())
        each.editor.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        each.editor.setFixedWidth(theme.px(width_px))
        entry = row(each.editor, each.unit, each.mark, gap=4)
        entry.addStretch()
        self._fields[each.key] = panel(column(each.label, entry, gap=1))
        return each

    def _line(self, *rows: InputRow) -> QLayout:
        fields = row(*(self._fields[each.key] for each in rows), STRETCH, gap=12)
        return column(fields, *(each.message for each in rows), gap=2)

    def _set_tab_order(self, body: QWidget) -> None:
        """The answers come first, so that no side road lies between two of them."""
        editors = [each.editor for each in self.rows.values()]
        water = (self.months, self.readings, self.file)
        order = [
            *self.users.values(),
            *editors[:-1],
            *water,
            editors[-1],
            self.others,
            self.method,
            self.wind,
            self.sun,
        ]
        for first, second in pairwise(order):
            body.setTabOrder(first, second)

    def _choose_user(self, chosen: QRadioButton, is_checked: bool) -> None:
        """An arrow key chooses without a click."""
        user = next(user for user, each in self.users.items() if each is chosen)
        if is_checked and user != user_of(self._document.project):
            self._document.edit(with_user(self._document.project, user), tr("Who uses the power?"))

    def is_asked(self, key: str) -> bool:
        project = self._document.project
        return key in self.rows and (_takes_rain(project) if key in _RAIN else project.applies(key))

    def _show_rows(self) -> None:
        project, user = self._document.project, user_of(self._document.project)
        for key, each in self.rows.items():
            each.refresh(is_offered=key in _RAIN and self.is_asked(key))
            self._fields[key].setVisible(not each.editor.isHidden() and (key not in _RAIN or self.is_asked(key)))
        # An exclusive group cannot be left with none chosen.
        self._choice.setExclusive(False)
        for name, choice in self.users.items():
            choice.setChecked(name == user)
        self._choice.setExclusive(True)
        self.user_note.setText(_user_note(project, user))
        self.others.setVisible(user == "village")
        self._or.setVisible(self.is_asked(_RAIN[1]))
        self.water_note.setText(_water_note(project))
        self.unsold.setVisible(user == "owner")


def _water_note(project: Project) -> str:
    if project.readings and project.flow_source == "record" and not project.flows:
        return titled(readings_summary(len(project.readings)), tr("add the catchment and its rain, or choose a method"))
    return source_summary(project) if project.has_river else ""


def _user_note(project: Project, user: str) -> str:
    if user != "village":
        notes = {"grid": tr("It buys all the energy."), "owner": tr("One of the two will do.")}
        return notes.get(user) or tr("Until you choose, the grid is assumed.")
    if not project.applies(HOMES):
        return titled(input_label("demand.source"), input_text(project, "demand.source"))
    daily_kwh = sum(float(each.day_kw.sum()) for each in users_of(project))
    return tr("All users together take {energy} kWh a day.").format(energy=rounded(daily_kwh)) if daily_kwh else ""
