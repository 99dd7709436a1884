"""Encodes points as fractional power encodings (spatial semantic pointers), and decodes them from noisy vectors.

>>> space = Space.random(axes=2, size=1024, seed=7)
>>> Decoder(space, bounds=(-5, 5)).decode(space.encode([1.5, -2.3])).points.round(3)
array([ 1.5, -2.3])
"""
from ._algebra import bind, unbind
from ._decoder import Decoder
from ._library import backend
from ._results import Decoded, Maxima, Peaks, Scene
from ._space import Space

__version__ = "1.3.0"
__all__ = ["Decoded", "Decoder", "Maxima", "Peaks", "Scene", "Space", "backend", "bind", "unbind"]
