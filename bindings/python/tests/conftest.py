import numpy as np
import pytest

from fhrrnative import Decoder, Space


@pytest.fixture(scope="session")
def space():
    return Space.random(2, 255, seed=1, length_scale=[0.5, 2], real=True)


@pytest.fixture(scope="session")
def decoder(space):
    return Decoder(space, [(-2, 2), (-8, 8)])


@pytest.fixture(scope="session")
def truth():
    return np.random.default_rng(1).uniform(-1.9, 1.9, (1200, 2))


@pytest.fixture(scope="session")
def vectors(space, truth):
    return np.exp(1j * (truth / space.length_scale) @ space.phases.T)
