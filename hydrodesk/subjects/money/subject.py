"""Cash flows and what they rest on, for any kind of plant."""

from hydrodesk.project.manifest import Subject
from hydrodesk.subjects.money.fields import MoneyFields

SUBJECT = Subject(
    fields=MoneyFields,
    # An amount given beside a new currency is in that currency.
    entered_first=("money.rates", "money.escalation_pct", "money.price_year", "money.currency"),
    defaults="money.defaults:DEFAULTS",
    report="money.report.finance:REPORT",
    checks="money.validation:CHECKS",
    rows={"money.rates": "money.pages.rows:RatesRow", "money.currency": "money.pages.rows:CurrencyRow"},
    methods=["methods-finance"],
)
