"""Case studies: scripts that run as `fdsp case NAME`, and the interactive explorers."""
