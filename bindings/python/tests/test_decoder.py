import os
import pickle
import subprocess
import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from fhrrnative import Decoder, Space, _arrays, backend


def hrr(z):
    return np.fft.ifft(z).real


@pytest.mark.parametrize("form", [
    np.asfortranarray, hrr, np.ndarray.tolist,
    lambda z: z.astype(np.complex64),
    lambda z: z.astype(">c16"),
    lambda z: z.astype(np.clongdouble),
    lambda z: hrr(z).astype(np.float16),
    lambda z: (1e4 * hrr(z)).astype(np.int16),
    lambda z: np.frombuffer(b"x" + z.tobytes(), z.dtype, offset=1).reshape(z.shape),
    lambda z: np.frombuffer(z.tobytes(), z.dtype).reshape(z.shape),
])
def test_any_array_is_decoded(decoder, truth, vectors, form):
    found = decoder.decode(form(vectors.reshape(30, 40, -1)))
    assert_allclose(found.points, truth.reshape(30, 40, 2), atol=2e-3)
    assert found.ok.shape == (30, 40) and found.ok.all()


def test_nothing_is_copied_without_need(vectors):
    assert _arrays.vectors(vectors, 255) is vectors


def test_one_vector_and_none(decoder, vectors):
    one = decoder.decode(2 * vectors[0])
    assert (one.points.shape, one.status, one.reason, bool(one.ruled_out)) == ((2,), "ok", "none", True)
    assert_allclose([one.weight, one.similarity], [2, 1], atol=1e-4)
    assert repr(pickle.loads(pickle.dumps(one))).startswith("Decoded(1 of 1 ok, points=[")
    assert decoder.decode(vectors[:0]).standard_errors.shape == (0, 2)
    assert decoder.maximize(vectors[:0]).points.shape == (0, 2)


def test_hints_choose_among_points(space, decoder):
    points = np.array([[1, 1], [-1, -4]])
    both = np.tile(space.encode_sum(points, [1, 0.6]), (2, 1))
    assert_allclose(decoder.decode(both, hints=[[np.nan, 0], [-1, -4]]).points, points, atol=0.2)
    assert_allclose(decoder.decode(both, hints=[-1, -4]).points, points[[1, 1]], atol=0.2)
    peaks = decoder.peaks(both[0], max_peaks=10**12)
    assert_allclose(peaks.points, points, atol=1e-3)
    assert_allclose([*peaks.weight, peaks.unexplained], [1, 0.6, 0], atol=1e-3)
    assert decoder.peaks(0 * both[0], 3).points.shape == (0, 2)


def test_maxima_and_clean_up(decoder, truth, vectors):
    best = decoder.maximize(3 * vectors)
    assert_allclose(best.points, truth, atol=1e-3)
    assert_allclose(best.values[best.complete], np.full(1200, 3), atol=1e-4)
    for clean in vectors, hrr(vectors).astype(np.float32):
        found = decoder.clean_up(2 * clean)
        assert found.dtype == clean.dtype
        assert_allclose(found, clean, atol=1e-3)
    assert np.isnan(decoder.clean_up(np.nan * hrr(vectors[0]))).all()


def test_maps_follow_their_axes(space, decoder):
    vector = space.encode([1, -4])
    grid = np.stack(np.meshgrid(np.linspace(-2, 2, 5), np.linspace(-8, 8, 9), indexing="ij"), -1)
    values = space.evaluate(vector, grid)
    assert_allclose(decoder.similarity_map(vector, (5, 9)), values, atol=1e-4)
    assert_allclose(decoder.similarity_map(vector, (9, 5), axes=(1, 0)), values.T, atol=1e-4)
    assert_allclose(decoder.similarity_map(vector, 9, axes=1, through=[1, 0]), values[3], atol=1e-4)


def test_maps_of_many_vectors(decoder, truth, vectors):
    maps = decoder.similarity_map(vectors[:6].reshape(2, 3, -1), (50, 90))
    assert maps.shape == (2, 3, 50, 90)
    assert_array_equal(maps[1, 2], decoder.similarity_map(vectors[5], (50, 90)))
    curves = decoder.similarity_map(vectors[:3], 9, axes=1, through=truth[:3])
    assert_array_equal(curves[2], decoder.similarity_map(vectors[2], 9, axes=1, through=truth[2]))
    assert decoder.similarity_map(vectors[:1], 5).shape == (5, 5)
    assert decoder.similarity_map(vectors[:0], 5).shape == (0, 5, 5)


def test_corners_are_not_taken_for_pairs_in_silence(space):
    lower, upper = np.array([-2, 0]), np.array([1, 5])
    with pytest.warns(UserWarning, match="lower= and upper=") as heard:
        assert Decoder(space, (lower, upper)).bounds.tolist() == [[-2, 0], [1, 5]]
    assert heard[0].filename == __file__
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        corners = Decoder(space, lower=lower, upper=upper)
        assert pickle.loads(pickle.dumps(corners)).bounds.tolist() == [[-2, 1], [0, 5]]
        assert Decoder(space, lower=-3, upper=upper).bounds.tolist() == [[-3, 1], [-3, 5]]
        for pairs in np.array([lower, upper]), [(-2, 0), (1, 5)], (lower.min(), upper.max()):
            Decoder(space, pairs)


def test_every_option_has_its_effect(space):
    vector = space.encode([0.52, 1])
    noise = np.random.default_rng(1).normal(size=(200, 255))

    def decode(vectors, limit=2, **options):
        return pickle.loads(pickle.dumps(Decoder(space, (-limit, limit), **options))).decode(vectors)

    assert_allclose(decode(vector, method="grid", grid_spacing=0.5).points, [0.5, 1])
    assert decode(vector, method="csim").passes > 2 * decode(vector).passes
    assert decode(-vector).reason == "negated"
    assert_allclose(decode(-vector, ignore_phase=True).phase, np.pi)
    assert decode(noise, false_alarm_rate=0.5).ok.sum() > 20 > decode(noise).ok.sum()
    assert decode(noise[0], limit=500, budget=10).budget_exhausted
    noisy = hrr(vector) + 0.06 * noise[0]
    assert decode(noisy, limit=100, exhaustive=True).ruled_out and not decode(noisy, limit=100).ruled_out
    assert_array_equal(decode(noise, threads=1).points, decode(noise).points)


def test_throughput_gives_the_same_answers_by_another_way():
    rng = np.random.default_rng(3)
    space = Space.random(2, 151, seed=3, real=True)
    vectors = hrr(space.encode(rng.uniform(-5, 5, (100, 2)))) + 0.05 * rng.standard_normal((100, 151))
    plain, fast = (pickle.loads(pickle.dumps(Decoder(space, (-5, 5), throughput=flag))) for flag in (False, True))
    wanted, found = plain.decode(vectors), fast.decode(vectors)
    assert_array_equal(found.ok, wanted.ok)
    assert_allclose(found.points, wanted.points, atol=0.005)
    assert (found.passes != wanted.passes).mean() > 0.9 or backend() == "scalar"
    assert_allclose(fast.clean_up(vectors), hrr(space.encode(found.points)), atol=1e-6)


@pytest.mark.skipif("FHRR_COMMAND" not in os.environ, reason="FHRR_COMMAND names the fhrr command")
def test_the_command_gives_the_same_answers(tmp_path):
    rng = np.random.default_rng(2)
    space = Space.random(2, 151, seed=3, real=True)
    vectors = space.encode(rng.uniform(-5.5, 5.5, (300, 2)), real=True)
    vectors += rng.uniform(0, 0.4, (300, 1)) * rng.normal(size=vectors.shape)
    vectors[0], vectors[1] = np.nan, -space.encode([1, 2], real=True)
    space.save(tmp_path / "s.npz")
    np.save(tmp_path / "v.npy", vectors)
    line = [os.environ["FHRR_COMMAND"], "decode", "v.npy", "--space=s.npz", "--bounds=-5:5", "--details"]
    text = subprocess.run(line, cwd=tmp_path, check=True, capture_output=True, text=True).stdout
    table = np.genfromtxt(text.splitlines(), delimiter=",", names=True, dtype=None, encoding=None)
    found = Decoder(space, (-5, 5)).decode(vectors)
    assert {"none", "not-finite", "below-noise", "outside-bounds", "negated"} <= set(found.reason)
    assert set(table.dtype.names) <= set(found.to_dict())
    assert_array_equal(found.status, table["status"])
    assert_array_equal(found.reason, table["reason"])
    assert_allclose(found.points.T, [table["x0"], table["x1"]], atol=1e-4)
    assert_allclose(found.standard_errors.T, [table["se0"], table["se1"]], rtol=1e-2, atol=1e-5)
    assert_allclose(found.similarity, table["similarity"], atol=1e-4)


@pytest.mark.parametrize("error, cause, call", [
    (ValueError, "reversed", lambda d, z: Decoder(d.space, (1, -1))),
    (ValueError, "a pair for each", lambda d, z: Decoder(d.space, 5)),
    (TypeError, "must be a Space", lambda d, z: Decoder(z, (0, 1))),
    (ValueError, "budget", lambda d, z: Decoder(d.space, (0, 1), budget=0)),
    (ValueError, "at most 0.5", lambda d, z: Decoder(d.space, (0, 1), false_alarm_rate=2)),
    (ValueError, "transposed", lambda d, z: d.decode(z.T)),
    (TypeError, "numbers", lambda d, z: d.decode(None)),
    (TypeError, "either bounds", lambda d, z: Decoder(d.space)),
    (TypeError, "either bounds", lambda d, z: Decoder(d.space, lower=0)),
    (TypeError, "either bounds", lambda d, z: Decoder(d.space, (0, 1), lower=0, upper=1)),
    (ValueError, "upper has shape", lambda d, z: Decoder(d.space, lower=0, upper=[1, 2, 3])),
    (ValueError, "lower= and upper=", lambda d, z: Decoder(Space.random(3, 64), (np.zeros(3), np.ones(3)))),
    (ValueError, "hints has shape", lambda d, z: d.decode(z, np.eye(2))),
    (ValueError, "not finite", lambda d, z: d.decode(z, [np.inf, 0])),
    (ValueError, "conjugate-symmetric", lambda d, z: Decoder(Space.random(2, 255), (0, 1)).decode(hrr(z))),
    (ValueError, "max_peaks", lambda d, z: d.peaks(z[0], 0)),
    (ValueError, "at most", lambda d, z: d.similarity_map(z[0], 10**6)),
    (ValueError, "Axis 2", lambda d, z: d.similarity_map(z[0], axes=2)),
])
def test_bad_input_names_its_cause(decoder, vectors, error, cause, call):
    with pytest.raises(error, match=cause):
        call(decoder, vectors)
