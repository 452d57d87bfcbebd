"""Names for the array types."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Complexes = NDArray[Any]  # complex128; NumPy's annotations lose that in products with real arrays
Integers = NDArray[np.int64]
Booleans = NDArray[np.bool_]
Rows = NDArray[np.void]  # with named columns
