"""Every study, by the name that `hydrodesk run` and `hydrodesk.run` know it by."""

from hydrodesk.project.subjects import AS_LISTED, loaded
from hydrodesk.studies.study import Study

STUDIES: dict[str, Study] = {study.name: study for studies in loaded("studies", AS_LISTED) for study in studies}
