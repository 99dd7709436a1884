import pickle
from types import SimpleNamespace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from fhrrnative import Decoder, Space, _library, bind

POINTS = np.array([[1.5, -6], [-1, 2], [0.3, 7]])
WEIGHTS = np.array([3, 2, 1])


@pytest.fixture(scope="module")
def keys():
    """Unitary and conjugate-symmetric."""
    return Space.random(8, 255, seed=5, real=True).encode(np.eye(8))


@pytest.fixture(scope="module")
def memory(space, keys):
    return WEIGHTS @ bind(keys[[5, 0, 2]], space.encode(POINTS))


def hrr(z):
    return np.fft.ifft(z).real


@pytest.mark.parametrize("scene_form", [np.asarray, hrr])
@pytest.mark.parametrize("key_form", [np.asarray, hrr])
def test_rows_points_and_weights(space, decoder, keys, memory, scene_form, key_form):
    found = decoder.scene(scene_form(memory), key_form(keys))
    assert found.symbols.tolist() == [5, 0, 2] and found.ok.all() and found.unexplained < 1e-4
    assert_allclose(found.points, POINTS, atol=1e-3)
    assert_allclose(found.weight, WEIGHTS, atol=1e-3)
    objects = keys[[5, 0, 2]] * space.encode(POINTS)
    assert_allclose(found.similarity, (objects.conj() @ memory).real / np.linalg.norm(memory) / 255**0.5, atol=1e-3)


def test_a_scene_shows_its_symbols(decoder, keys, memory):
    found = decoder.scene(memory, keys)
    assert repr(found).startswith("Scene(3 of 3 ok, symbols=[5, 0, 2], points=[[")
    assert repr(found[1]).startswith("Scene(1 of 1 ok, symbols=0, points=[")


def test_a_centred_spectrum(space, keys, memory):
    centred = Space(np.fft.fftshift(space.phases, 0), space.length_scale, "centered")
    assert_allclose(Decoder(centred, (-8, 8)).scene(hrr(memory), hrr(keys)).points, POINTS, atol=1e-3)


def test_names_in_several_vocabularies(space, decoder, keys):
    colours = {"red": keys[0], ("dark", "blue"): SimpleNamespace(v=keys[1][None])}
    memory = WEIGHTS @ (keys[[1, 0, 1]] * keys[[7, 4, 5]] * space.encode(POINTS))
    found = pickle.loads(pickle.dumps(decoder.scene(memory, colours, keys[4:])))
    assert found.symbols.tolist() == [[("dark", "blue"), 3], ["red", 0], [("dark", "blue"), 1]]
    assert found[1].symbols.tolist() == ["red", 0]
    assert found[1:].to_dict()["symbol1"].tolist() == [0, 1]


def test_one_object_has_a_name_and_a_row_of_a_table(decoder, keys, memory):
    last = decoder.scene(memory, dict(zip("abcdefgh", keys)))[-1]
    assert last.symbols == "c" and last.to_dict()["symbol"].tolist() == ["c"]


def test_the_options_apply(space, decoder, keys, memory):
    assert decoder.scene(memory, keys, max_objects=1).symbols.tolist() == [5]
    turned = Decoder(space, decoder.bounds, ignore_phase=True).scene(1j * memory, keys)
    assert_allclose(turned.phase, np.pi / 2, atol=1e-3)
    assert_allclose(turned.similarity, decoder.scene(memory, keys).similarity, atol=0.02)
    assert Decoder(space, (0, 8), method="grid").scene(memory, keys).symbols.tolist() == [2]


def test_noise_holds_nothing(decoder, keys):
    found = decoder.scene(np.random.default_rng(1).normal(size=255), keys, keys)
    assert found.symbols.shape == (0, 2) and found.points.shape == (0, 2) and found.unexplained == pytest.approx(1)


def test_a_masked_scene(decoder, keys, memory):
    gaps = np.arange(255) % 5 == 0
    assert_allclose(decoder.scene(np.ma.array(memory + 99 * gaps, mask=gaps), keys).points, POINTS, atol=1e-3)


def test_a_full_map():
    rng, space = np.random.default_rng(1), Space.random(2, 512, seed=1)
    keys, points = np.exp(2j * np.pi * rng.random((60, 512))), rng.uniform(-5, 5, (60, 2))
    found = Decoder(space, (-5, 5)).scene(bind(keys, space.encode(points)).sum(0), keys)
    assert len(found[found.ok]) == 60
    assert_allclose(found.points, points[found.symbols], atol=1e-3)


def test_symbols_are_planned_once_until_they_change(space, keys, memory, monkeypatch):
    decoder, changing, made, create = Decoder(space, (-9, 9)), keys.copy(), [], _library.scenes_create
    monkeypatch.setattr(_library, "scenes_create", lambda *given: (made.append(given), create(*given)))
    assert_array_equal(decoder.scene(memory, changing).symbols, decoder.scene(memory, keys).symbols)
    assert len(made) == 1
    changing[:] = keys[::-1]
    assert decoder.scene(memory, changing).symbols.tolist() == [2, 7, 5]


@pytest.mark.parametrize("error, cause, call", [
    (TypeError, "at least one vocabulary", lambda d, m, k: d.scene(m)),
    (ValueError, "no symbols", lambda d, m, k: d.scene(m, {})),
    (ValueError, "no symbols", lambda d, m, k: d.scene(m, k[:0])),
    (ValueError, "must be 255", lambda d, m, k: d.scene(m, k[:, 1:])),
    (ValueError, "argument of its own", lambda d, m, k: d.scene(m, [k, k])),
    (ValueError, "Row 1 of vocabulary 0.*zero", lambda d, m, k: d.scene(m, [k[0], 0 * k[1]])),
    (TypeError, "both real and complex", lambda d, m, k: d.scene(m, {"a": k[0], "b": hrr(k[1])})),
    (ValueError, "1048576 products", lambda d, m, k: d.scene(m, *[k] * 7)),
    (ValueError, "one vector", lambda d, m, k: d.scene([m, m], k)),
    (ValueError, "not finite", lambda d, m, k: d.scene(m * np.nan, k)),
    (ValueError, "max_objects", lambda d, m, k: d.scene(m, k, max_objects=0)),
])
def test_bad_input_names_its_cause(decoder, memory, keys, error, cause, call):
    with pytest.raises(error, match=cause):
        call(decoder, memory, keys)
