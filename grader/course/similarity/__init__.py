"""Signs of shared work, for staff to look into. None of them touches a mark."""
