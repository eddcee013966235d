"""The place in the report."""

from hydrodesk.report.chapters import Annex, Contribution

REPORT = Contribution(annex=lambda *_: Annex(["site.country", "site.latitude_deg", "site.longitude_deg"]))
