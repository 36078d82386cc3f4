"""What people read: handouts and reports."""
