"""Wind speeds and power curves from a file."""

from hydrodesk.moved import keep_old_names

keep_old_names(__name__)
