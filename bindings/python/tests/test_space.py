import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from fhrrnative import Decoder, Space, _bulk, bind, unbind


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
    with pytest.raises(FileNotFoundError, match="missing"):
        Space.load(tmp_path / "missing.npz")
    with pytest.raises(FileNotFoundError, match="missing"):
        space.save(tmp_path / "missing" / "space.npz")
    with pytest.raises(OSError):
        space.save(tmp_path)


def test_values_of_many_vectors(space, truth, vectors):
    values = space.evaluate(vectors[:60].reshape(2, 30, -1), truth.reshape(30, 40, 2))
    assert_allclose(values, ((vectors[:60] @ vectors.conj().T).real / 255).reshape(2, 30, 30, 40), atol=1e-4)
    assert space.evaluate(vectors[:1], truth).shape == (1200,)
    assert space.evaluate(vectors[:0], truth).shape == (0, 1200)
    assert isinstance(space.evaluate(vectors[0], truth[0]), float)


def test_more_points_than_one_call_takes(space, truth, vectors, monkeypatch):
    monkeypatch.setattr(_bulk, "MOST_COORDINATES", 1000)
    assert_allclose(space.encode_sum(truth, truth[:, 0]), truth[:, 0] @ vectors, atol=1e-2)
    assert_allclose(space.evaluate(vectors[0], truth), (vectors.conj() @ vectors[0]).real / 255, atol=1e-5)


def test_tiny_weights_are_negligible_beside_others():
    space = Space.random(1, 1 << 14)
    weights = np.full(1 << 17, 1e-60)
    weights[-1] = 2
    assert_allclose(space.encode_sum(np.ones(len(weights)), weights), 2 * space.encode(1), atol=1e-3)


@pytest.mark.parametrize("real", [False, True])
def test_families_of_bases(real):
    gaussian = Space.gaussian(2, 2001, seed=1, length_scale=2, real=real)
    assert_allclose(gaussian.evaluate(gaussian.encode([0, 0], real=real), [2, 0]), np.exp(-0.5), atol=0.05)
    assert not np.allclose(gaussian.phases, Space.gaussian(2, 2001, seed=2, real=real).phases)

    for ratio in 2, 50:
        varied = Space.multi_scale(8, 501, seed=1, length_scale=2, real=real, ratio=ratio)
        speeds = np.linalg.norm(varied.phases[1:], axis=1)
        assert ratio < speeds.max() / speeds.min() < 3 * ratio
        assert varied.encode(np.ones(8), real=real).shape == (501,) and varied.length_scale[0] == 2

    hexagonal = Space.hexagonal(3, [1, 2], 5, seed=1, length_scale=2, real=real)
    assert hexagonal.size == (81 if real else 40) and hexagonal.length_scale.tolist() == [2, 2, 2]
    assert set(np.linalg.norm(hexagonal.phases, axis=1).round(6)) - {0} == {1, 2}
    assert not np.allclose(hexagonal.phases, Space.hexagonal(3, [1, 2], 5, seed=2, real=real).phases)


@pytest.mark.parametrize("real", [False, True])
def test_a_designed_space_meets_its_error(real):
    rng, box = np.random.default_rng(1), {"lower": [-5, 0], "upper": [5, 20]}
    space = Space.design(2, **box, error=0.05, noise=1, real=real)
    points = rng.uniform(box["lower"], box["upper"], (500, 2))
    noise = rng.normal(size=(2, 500, space.size))
    added = np.sqrt(2 / space.size) * noise[0] if real else noise[0] + 1j * noise[1]
    found = Decoder(space, **box).decode(space.encode(points, real=real) + added)
    assert found.ok.mean() > 0.95
    assert 0.02 < np.sqrt(np.mean((found.points - points)[found.ok] ** 2)) < 0.06


def test_a_design_follows_its_items_and_seed():
    changes = {}, {"seed": 1}, {"items": 9}
    alone, other, crowded = (Space.design(1, (0, 9), error=0.1, noise=1, **change) for change in changes)
    assert crowded.size > 2 * alone.size
    assert not np.allclose(alone.phases[:8], other.phases[:8])


@pytest.mark.parametrize("real", [False, True])
@pytest.mark.parametrize("size", [64, 65])
def test_binding_adds_points_and_broadcasts(size, real):
    space = Space.random(1, size, real=True)
    a, b = np.array([1.0, 2, 3])[:, None, None], np.array([0.5, 0.25])[:, None]
    bound = bind(space.encode(a, real=real), space.encode(b, real=real))
    assert bound.dtype == space.encode(0, real=real).dtype
    assert_allclose(bound, space.encode(a + b, real=real), atol=1e-5)
    assert_allclose(unbind(bound, space.encode(b, real=real))[:, 1], space.encode(a[:, 0], real=real), atol=1e-5)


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
    (ValueError, "in a list", lambda s: s.encode(4, 1)),
    (ValueError, "not finite", lambda s: s.encode([1, np.nan])),
    (ValueError, "1 weights for 2", lambda s: s.encode_sum(np.eye(2), [1])),
    (ValueError, "too small", lambda s: s.encode_sum(np.eye(2), [1e-60, 1e-60])),
    (ValueError, "at least one scale", lambda s: Space.hexagonal(2, [], 3)),
    (ValueError, "ratio", lambda s: Space.multi_scale(2, 64, ratio=0)),
    (ValueError, "from 1 to 32", lambda s: Space.design(10**12, (0, 1), error=0.1)),
    (ValueError, "error", lambda s: Space.design(2, (0, 1), error=0)),
    (ValueError, "one number", lambda s: Space.design(2, (0, 1), error=[1, 2])),
    (TypeError, "no phase_matrix", lambda s: Space.from_sspspace(s)),
    (TypeError, "no weight and no bandwidth", lambda s: Space.from_torchhd(s)),
    (TypeError, "real and the other complex", lambda s: bind(np.ones(4), np.ones(4, complex))),
    (ValueError, "must be 4", lambda s: unbind(np.ones(4), np.ones(1))),
    (ValueError, "conjugate-symmetric", lambda s: Space.random(2, 64).encode([1, 2], real=True)),
    (ValueError, "null character", lambda s: s.save("a\0b")),
])
def test_bad_input_names_its_cause(space, error, cause, call):
    with pytest.raises(error, match=cause):
        call(space)
