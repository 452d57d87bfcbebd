"""One file for each view. A new view needs its file and a place in this table."""

from .accuracy import AccuracyView
from .base import View
from .bisection import BisectionView
from .distribution import DistributionView
from .kinetics import KineticsView
from .solution import SolutionView

_ALL: tuple[type[View], ...] = (DistributionView, BisectionView, AccuracyView, KineticsView, SolutionView)
VIEWS = {view.name: view for view in _ALL}
