"""Print the manual's page: python -m hydrodesk.validation > docs/validation.md"""

from hydrodesk.validation.table import all_checks, as_markdown

print(as_markdown(all_checks()), end="")
