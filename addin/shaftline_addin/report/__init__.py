"""The PDF that a checker reads, made from a study's inputs, results, checks and equations."""
