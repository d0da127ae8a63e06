"""Results as tables, figures and files, independent of how they are displayed."""
