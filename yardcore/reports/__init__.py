"""Results as tables, figures and files, free of any one display."""
