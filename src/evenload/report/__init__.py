"""A result for people: in words, as a terminal table, as a chart and as a page."""
