import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal


@pytest.fixture(params=["decode", "maximize"])
def find(decoder, request):
    return getattr(decoder, request.param)


@pytest.mark.parametrize("key", [
    1, -1, (1, 2), slice(None, None, -1), (..., 0), [2, 0, 0], (None, 1), np.eye(3, 4, dtype=bool), slice(0),
    ([0, 1], [3, 2]),
])
def test_an_index_takes_what_it_would_of_the_vectors(find, vectors, key):
    rows = np.arange(12).reshape(3, 4)
    taken, wanted = find(vectors[rows])[key], find(vectors[rows[key]])
    for copy in taken, pickle.loads(pickle.dumps(taken)):
        assert copy.points.shape == wanted.points.shape
        assert type(copy) is type(wanted) and type(copy.phase) is type(wanted.phase)
        for name, column in wanted.to_dict().items():
            assert column.shape == (rows[key].size,)
            assert_array_equal(copy.to_dict()[name], column)


def test_length_iteration_and_truth(find, truth, vectors):
    found = find(vectors[:5])
    assert len(found) == 5
    assert_allclose([each.points for each in found], truth[:5], atol=1e-3)
    assert find(vectors[:0]) and found[0]
    with pytest.raises(TypeError, match="no length"):
        list(found[0])
    for key in 5, (0, 0):
        with pytest.raises(IndexError):
            found[key]


def test_peaks_keep_what_they_leave_unexplained(space, decoder):
    peaks = decoder.peaks(space.encode_sum([[1, 1], [-1, -4], [0, 6]], [3, 2, 1]), max_peaks=2)
    weaker = pickle.loads(pickle.dumps(peaks[1:]))
    assert_allclose(weaker.points, [[-1, -4]], atol=0.1)
    assert weaker.to_dict()["unexplained"].tolist() == [peaks.unexplained] and peaks.unexplained > 0.03
    nothing = decoder.peaks(np.zeros(255), 3)
    assert nothing and len(nothing) == 0 and nothing.to_dict()["x0"].shape == (0,)
