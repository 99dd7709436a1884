"""Other libraries' containers. torch and pandas are the real ones; the SSP libraries' objects are stand-ins."""
from types import SimpleNamespace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from fhrrnative import Decoder, Space, _arrays


@pytest.fixture
def torch():
    return pytest.importorskip("torch")


@pytest.fixture
def pandas():
    return pytest.importorskip("pandas")


@pytest.fixture
def real(vectors):
    return np.fft.ifft(vectors[:20]).real


def assert_finds(found, points):
    assert found.ok.all()
    assert_allclose(found.points, points, atol=2e-3)


@pytest.mark.parametrize("form", [
    lambda z, hrr: z,
    lambda z, hrr: z.requires_grad_(),
    lambda z, hrr: z.conj().resolve_conj().conj(),
    lambda z, hrr: (-1j * hrr).conj().imag,
    lambda z, hrr: hrr.bfloat16(),
    lambda z, hrr: list(hrr.requires_grad_()),
])
def test_tensors(torch, decoder, truth, vectors, real, form):
    assert_finds(decoder.decode(form(torch.tensor(vectors[:20]), torch.tensor(real))), truth[:20])


def test_a_tensor_is_not_copied_and_must_be_on_the_cpu(torch, decoder, vectors):
    assert np.shares_memory(_arrays.vectors(torch.from_numpy(vectors), 255), vectors)
    with pytest.raises(TypeError, match="cpu"):
        decoder.decode(torch.empty(255, device="meta"))


@pytest.mark.parametrize("kind", ["FHRRTensor", "HRRTensor"])
def test_an_embedding_of_torchhd(torch, truth, kind):
    weight = np.fft.fftshift(Space.random(2, 256, real=True).phases, 0)
    rows = np.exp(0.7j * truth[:20] @ weight.T)
    rows = np.fft.ifft(np.fft.ifftshift(rows, 1)).real if kind == "HRRTensor" else rows
    parameter = torch.nn.Parameter(torch.tensor(weight))
    embedding = SimpleNamespace(weight=parameter, bandwidth=0.7, vsa_tensor=type(kind, (), {}))
    assert_finds(Decoder(Space.from_torchhd(embedding), (-2, 2)).decode(torch.tensor(rows)), truth[:20])


def test_an_encoder_of_sspspace_and_values_in_v(space, truth, real):
    encoder = SimpleNamespace(phase_matrix=space.phases, length_scale=space.length_scale[:, None])
    decoder = Decoder(Space.from_sspspace(encoder), (-2, 2))
    assert_finds(decoder.decode(SimpleNamespace(v=real)), truth[:20])
    assert_finds(decoder.decode([SimpleNamespace(v=row) for row in real]), truth[:20])


@pytest.mark.parametrize("gather", [np.ma.array, list, tuple, lambda rows: [list(row) for row in rows]])
def test_masked_phasors_are_missing_and_masked_real_elements_are_refused(decoder, truth, vectors, real, gather):
    gaps = np.random.default_rng(1).random(real.shape) < 0.3

    def masked(rows):
        return gather([np.ma.array(np.where(gap, 1e20, row), mask=gap) for row, gap in zip(rows, gaps)])

    assert_finds(decoder.decode(masked(vectors)), truth[:20])
    with pytest.raises(TypeError, match="real vector has masked"):
        decoder.decode(masked(real))
    gaps[:] = False
    assert_finds(decoder.decode(masked(real)), truth[:20])


def test_a_row_that_is_all_masked_matches_nothing(decoder, vectors):
    assert decoder.decode([vectors[0], np.ma.array(vectors[1], mask=True)]).status.tolist() == ["ok", "no-match"]


def test_a_masked_hint_is_none_and_a_masked_point_is_refused(space, decoder):
    both, hint = space.encode_sum([[1, 1], [-1, -4]], [1, 0.6]), np.ma.array([-1, -4], mask=True)
    assert_allclose(decoder.decode(both, hints=hint).points, [1, 1], atol=0.2)
    with pytest.raises(TypeError, match="points has masked"):
        space.encode([hint])


def test_tables_and_series(pandas, space, decoder, truth, vectors, real):
    assert_finds(decoder.decode(pandas.DataFrame(real).rename(columns={0: "v"})), truth[:20])
    assert_finds(decoder.decode(pandas.Series(list(vectors[:20]), index=range(5, 25))), truth[:20])
    points = pandas.DataFrame({"x": [1, 2], "y": [3, 4]}, dtype="Int64")
    assert_array_equal(space.encode(points), space.encode([[1, 3], [2, 4]]))


def test_nullable_columns(pandas, decoder, truth, real):
    table = pandas.DataFrame(real).astype({column: "Float64" for column in range(100, 255)})
    table.iloc[0, 120], table.iloc[1, 3] = pandas.NA, np.nan
    for form in table, table.astype(object):
        assert_finds(decoder.decode(form[2:]), truth[2:20])
        assert_finds(decoder.decode(form.iloc[2]), truth[2])
        assert decoder.decode(form[1:]).status[0] == "invalid"
        with pytest.raises(TypeError, match="missing elements"):
            decoder.decode(form)
    with pytest.raises(TypeError, match="numbers"):
        decoder.decode(table.astype("string"))


def test_results_become_a_table(pandas, decoder, truth, vectors):
    table = pandas.DataFrame(decoder.decode(vectors.reshape(30, 40, -1)).to_dict())
    assert_allclose(table[["x0", "x1"]], truth, atol=1e-3)
    assert (table.status == "ok").all()


def test_ragged_rows_are_refused(decoder, vectors):
    with pytest.raises(ValueError, match="differ in shape"):
        decoder.decode([vectors[0], vectors[1, 1:]])
