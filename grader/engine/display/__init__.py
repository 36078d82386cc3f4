"""Results as text and plots, for the reports and the self-check alike."""
