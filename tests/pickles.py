"""Pickles one object of each kind, or checks that such a pickle still holds them: pickles.py write|read FILE."""
import pickle
import sys
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

from fhrrnative import Decoder, Space

POINTS = np.array([[1.5, -2.25], [-3.0, 4.0]])


def make() -> dict:
    space = Space.random(2, 255, seed=1, length_scale=[0.5, 2], real=True)
    decoder = Decoder(space, [(-4, 4), (-8, 8)], false_alarm_rate=0.01, ignore_phase=True)
    vectors = space.encode(POINTS)
    return {
        "space": space,
        "decoder": decoder,
        "decoded": decoder.decode(np.vstack([vectors, np.full(255, np.nan)])),
        "peaks": decoder.peaks(2 * vectors[0] + vectors[1], 5),
        "maxima": decoder.maximize(vectors),
    }


def check(saved: dict) -> None:
    vectors = make()["space"].encode(POINTS)
    assert_array_equal(saved["space"].encode(POINTS), vectors)
    assert_allclose(saved["decoder"].decode(-vectors).points, POINTS, atol=1e-3)
    assert_allclose(saved["decoded"].points[:2], POINTS, atol=1e-3)
    assert_array_equal(saved["decoded"].status, ["ok", "ok", "invalid"])
    assert_array_equal(saved["decoded"].reason, ["none", "none", "not-finite"])
    assert_allclose(saved["peaks"].points, POINTS, atol=1e-3)
    assert_allclose(saved["peaks"].weight, [2, 1], atol=0.02)
    assert saved["peaks"].unexplained < 1e-3
    assert_allclose(saved["maxima"].points, POINTS, atol=1e-3)
    for name in "decoded", "peaks", "maxima":
        again = pickle.loads(pickle.dumps(saved[name][1:]))
        assert_allclose(again.to_dict()["x1"][0], POINTS[1, 1], atol=1e-3)


if __name__ == "__main__":
    verb, path = sys.argv[1], Path(sys.argv[2])
    if verb == "write":
        path.write_bytes(pickle.dumps(make()))
    else:
        check(pickle.loads(path.read_bytes()))
