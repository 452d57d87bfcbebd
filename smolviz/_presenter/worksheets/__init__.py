"""Worksheets: their files and links, their unknowns, the students' answers, and the marks."""
