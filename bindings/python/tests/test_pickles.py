"""Pickles of this version. CI loads those of each release too."""
import pickle

import numpy as np
import pytest

from fhrrnative import Decoder, Space, _library, _pickles, _plans


@pytest.fixture
def plans(monkeypatch):
    """Gains an element for each decoder that is planned."""
    made, create = [], _library.decoder_create
    monkeypatch.setattr(_plans, "_recent", ())
    monkeypatch.setattr(_library, "decoder_create", lambda *given: (made.append(given), create(*given)))
    return made


def pickled(size=64, seed=0, length_scale=1, spectrum="fft", limit=1, **options):
    space = Space(Space.random(1, size, seed).phases, length_scale, spectrum)
    return pickle.dumps(Decoder(space, (0, limit), **options))


def count_plans(plans, texts):
    plans.clear()
    for text in texts:
        pickle.loads(text)
    return len(plans)


def test_a_decoder_is_planned_once_in_a_process(plans):
    assert count_plans(plans, [pickled(), pickled(threads=1)] * 3) == 1


@pytest.mark.parametrize("change", [
    {"seed": 1}, {"length_scale": 2}, {"spectrum": "centered"}, {"limit": 2}, {"ignore_phase": True}, {"budget": 99},
])
def test_no_other_decoder_gets_its_plan(plans, change):
    assert count_plans(plans, [pickled(), pickled(**change)] * 2) == 2


def test_the_plan_that_was_used_longest_ago_goes(plans):
    first, second, *others = (pickled(seed=seed) for seed in range(_plans.MOST_PLANS + 1))
    assert count_plans(plans, [first, second, first, *others, first]) == _plans.MOST_PLANS + 1
    assert count_plans(plans, [second]) == 1


def test_only_the_newest_large_plan_is_kept(plans, monkeypatch):
    monkeypatch.setattr(_plans, "MOST_SOURCE_BYTES", 100)
    first, second = pickled(), pickled(seed=1)
    assert count_plans(plans, [first, first, second, first]) == 3


def test_a_later_version_is_refused(space, decoder, vectors, monkeypatch):
    for thing in space, decoder, decoder.decode(vectors[0]), decoder.maximize(vectors[0]):
        with monkeypatch.context() as later:
            later.setattr(_pickles, "VERSION", _pickles.VERSION + 1)
            text = pickle.dumps(thing)
        with pytest.raises(pickle.UnpicklingError, match="upgrade"):
            pickle.loads(text)


def test_a_result_leaves_its_spare_room_behind(decoder, vectors):
    peaks = decoder.peaks(vectors[0], max_peaks=255)
    assert len(pickle.dumps(peaks)) < 2000
    assert np.array_equal(pickle.loads(pickle.dumps(peaks)).points, peaks.points)
