<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-hydrodesk">
    <comment>HydroDesk project</comment>
    <comment xml:lang="fr">Projet HydroDesk</comment>
    <icon name="hydrodesk"/>
    <glob pattern="*.hydrodesk"/>
  </mime-type>
</mime-info>
