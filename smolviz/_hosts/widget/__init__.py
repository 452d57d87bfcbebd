"""The dashboard: ipywidgets controls beside one custom widget, the stage, on which the views are drawn."""

from .dashboard import Dashboard

__all__ = ["Dashboard"]
