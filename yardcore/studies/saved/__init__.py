"""A study's results on disk: exports, journals, and the runs that the Lab keeps."""
