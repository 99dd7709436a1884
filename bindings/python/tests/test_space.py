import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from fhrrnative import Decoder, Space


def test_encodings_match_the_formula(space, truth, vectors):
    assert_allclose(space.encode(truth.reshape(30, 40, 2)), vectors.reshape(30, 40, -1), atol=1e-5)
    assert_allclose(space.encode(truth[0], real=True), np.fft.ifft(vectors[0]).real, atol=1e-6)
    assert_allclose(space.encode_sum(truth, truth[:, 0]), truth[:, 0] @ vectors, atol=1e-2)
    assert_allclose(space.encode_sum(truth[:3], real=True), np.fft.ifft(vectors[:3].sum(0)).real, atol=1e-5)
    assert_allclose(space.evaluate(vectors[0], truth), (vectors.conj() @ vectors[0]).real / 255, atol=1e-5)
    assert not space.encode_sum([]).any()


def test_one_axis_may_be_left_out():
    line = Space(np.linspace(-3, 3, 64))
    assert line.encode(0.5).shape == (64,)
    assert_allclose(Decoder(line, (0, 3)).decode(line.encode([1, 2])).points, [[1], [2]], atol=1e-4)


def test_a_centred_spectrum(space, truth, vectors):
    centred = Space(np.fft.fftshift(space.phases, 0), space.length_scale, "centered")
    assert_allclose(centred.encode(truth[0], real=True), np.fft.ifft(vectors[0]).real, atol=1e-6)


def test_axis_vectors_give_the_basis(space):
    axes = np.fft.ifft(np.exp(1j * space.phases.T)).real
    assert_allclose(Space.from_axis_vectors(axes).phases, space.phases, atol=1e-4)


def test_it_is_saved_and_pickled(space, tmp_path):
    space.save(tmp_path / "é.npz")
    for copy in Space.load(tmp_path / "é.npz"), pickle.loads(pickle.dumps(space)):
        assert_array_equal(copy.phases, space.phases)
        assert repr(copy) == "Space(size=255, axes=2, length_scale=[0.5, 2.0], spectrum='fft')"
    with pytest.raises(OSError, match="missing"):
        Space.load(tmp_path / "missing.npz")


@pytest.mark.parametrize("error, cause, call", [
    (ValueError, "transposed", lambda s: Space(s.phases.T)),
    (ValueError, "row per element", lambda s: Space(1.0)),
    (TypeError, "complex", lambda s: Space(1j * s.phases)),
    (TypeError, "numbers", lambda s: Space("basis")),
    (ValueError, "3 length scales", lambda s: Space(s.phases, [1, 2, 3])),
    (ValueError, "positive", lambda s: Space(s.phases, 0)),
    (ValueError, "fft, centered", lambda s: Space(s.phases, spectrum="shifted")),
    (ValueError, "64 bits", lambda s: Space.random(2, 2**64 + 8)),
    (ValueError, "'size' is -1", lambda s: Space.random(2, -1)),
    (ValueError, "unitary", lambda s: Space.from_axis_vectors(np.ones((2, 8)))),
    (ValueError, "2 axes", lambda s: s.encode([1, 2, 3])),
    (ValueError, "not finite", lambda s: s.encode([1, np.nan])),
    (ValueError, "1 weights for 2", lambda s: s.encode_sum(np.eye(2), [1])),
    (ValueError, "one vector", lambda s: s.evaluate(s.encode(np.eye(2)), [0, 0])),
    (ValueError, "conjugate-symmetric", lambda s: Space.random(2, 64).encode([1, 2], real=True)),
    (ValueError, "null character", lambda s: s.save("a\0b")),
])
def test_bad_input_names_its_cause(space, error, cause, call):
    with pytest.raises(error, match=cause):
        call(space)
