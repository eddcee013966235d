"""What a report says of itself."""

from typing import Annotated, Literal

from pydantic import Field

from hydrodesk.i18n import N_
from hydrodesk.project.declare import Choice, Frozen, Text

Paper = Literal["a4", "letter"]

# fmt: off


class ReportInputs(Frozen):
    author: Annotated[str, Text(N_("Author"), N_("Your name, and your firm's."), assumption=False)] = ""
    client: Annotated[str, Text(N_("Client"), N_("Whom the report is for."), assumption=False)] = ""
    paper: Annotated[Paper, Choice(
        N_("Paper"), N_("The size of the pages."), {"a4": N_("A4"), "letter": N_("Letter")}, assumption=False)] = "a4"
    remarks: Annotated[str, Text(
        N_("Remarks"), N_("Your own judgement. It follows the first page's warnings."),
        is_long=True, assumption=False)] = ""
    # A PNG picture, in base64.
    logo: Annotated[str, Field(pattern="^[A-Za-z0-9+/=]*$")] = ""
