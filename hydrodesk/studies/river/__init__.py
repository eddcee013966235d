"""The river at the site."""

from hydrodesk.moved import keep_old_names

keep_old_names(__name__)
