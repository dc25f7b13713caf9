"""The hand calculations of a pair and of its heat, as a report prints them."""
