"""Data in, figure out.

A figure here is plotly's plain dictionary of `data` and `layout`. The dashboard sends it to the page as it is, which is
far quicker than building plotly's objects; `notebook.py` wraps the same dictionaries for notebooks.
"""
