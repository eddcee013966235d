"""What all dated records share, whether of flow, level, rain, wind, sun or load."""
