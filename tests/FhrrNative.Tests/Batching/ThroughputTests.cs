using System.Numerics;
using FhrrNative.Algebra;

namespace FhrrNative.Tests.Batching;

/// <summary>The lanes against the search. A status rule that the screen does not know of fails here.</summary>
public class ThroughputTests
{
    private static readonly Dictionary<string, SspSpace> Spaces = new()
    {
        ["line"] = SspSpace.Random(1, 151, seed: 1, conjugateSymmetric: true),
        ["small"] = SspSpace.Random(2, 97, seed: 2, conjugateSymmetric: true),
        ["even"] = SspSpace.Random(2, 256, seed: 3, conjugateSymmetric: true),
        ["complex"] = SspSpace.Random(2, 131, seed: 4),
        ["complex line"] = SspSpace.Gaussian(1, 100, seed: 5),
        ["hexagonal"] = SspSpace.Hexagonal(2, [1, 1.5, 2, 2.6, 3.1], 5, conjugateSymmetric: true),
        ["repeated"] = SspSpace.Hexagonal(2, [1, 1, 1.7, 1.7, 2.4, 2.4, 3.1, 3.1], 3, conjugateSymmetric: true),
    };

    private static readonly Bounds Usual = Bounds.Symmetric(Borders.Bound);

    public static TheoryData<string> Names => [.. Spaces.Keys];

    private static IEnumerable<Backend> WithLanes =>
        TestBackends.Available.Except([Backend.Managed, Backend.Scalar]);

    [Theory]
    [MemberData(nameof(Names))]
    public void Statuses_and_points_are_the_searchs_near_every_border(string name)
    {
        SspSpace space = Spaces[name];
        ComplexF[] rows = Flat(new Borders(space, seed: 1).Draw(each: 400));
        DecodeResult[] searched = new SspDecoder(space, Usual).DecodeBatch(rows);
        DecodeReason[] reasons =
            [DecodeReason.BelowNoise, DecodeReason.OutsideBounds, DecodeReason.SecondPoint, DecodeReason.Negated];
        Assert.Empty(reasons.Except(searched.Select(result => result.Reason)));
        foreach (Backend backend in WithLanes)
        {
            AssertAgree(space, Usual, backend, rows);
        }
    }

    // Each seed draws a rare vector that only one trigger of the screen stops.
    [Theory]
    [InlineData("line", 3191)] // A deep trough.
    [InlineData("small", 10160)] // A flat peak.
    [InlineData("small", 9461)] // A sharp one.
    [InlineData("line", 2152)] // A sharp side lobe.
    [InlineData("line", 625)] // A filter.
    [InlineData("complex", 16167)] // A climb that did not arrive.
    public void Rare_vectors_get_the_searchs_answers(string name, int seed)
    {
        ComplexF[] rows = Flat(new Borders(Spaces[name], seed).Draw(each: 4));
        foreach (Backend backend in WithLanes)
        {
            AssertAgree(Spaces[name], Usual, backend, rows);
        }
    }

    [Theory]
    [InlineData("small", 0)]
    [InlineData("even", 40)]
    [InlineData("line", -7)]
    public void Every_form_of_vector_is_served_within_any_bounds(string name, double centre)
    {
        SspSpace space = Spaces[name];
        FhrrVector[] vectors = new Borders(space, seed: 2, centre).Draw(each: 20);
        var bounds = new Bounds((centre - Borders.Bound, centre + Borders.Bound));
        Complex[] wide = [.. Flat(vectors).Select(z => (Complex)z)];
        float[] real = [.. vectors.SelectMany(vector => RealPart(vector).ToHrr())];
        foreach (Backend backend in WithLanes)
        {
            AssertAgree(space, bounds, backend, wide);
            AssertAgree(space, bounds, backend, VectorView.Hrr(real));
            AssertAgree(space, bounds, backend, VectorView.Hrr(Array.ConvertAll(real, x => (double)x)));
            AssertAgree(space, bounds, backend, VectorView.Phases(Array.ConvertAll(wide, z => z.Phase)));
        }
    }

    // Even and prime sizes take each radix, in the cache or not. The last two are transformed one at a time.
    [Theory]
    [InlineData(60, SpectrumOrder.Centered)]
    [InlineData(71, SpectrumOrder.Centered)]
    [InlineData(97, SpectrumOrder.Fft)]
    [InlineData(980, SpectrumOrder.Fft)]
    [InlineData(2017, SpectrumOrder.Fft)]
    [InlineData(479, SpectrumOrder.Fft)]
    [InlineData(385, SpectrumOrder.Centered)]
    public void Real_vectors_of_any_size_and_order_are_served(int size, SpectrumOrder order)
    {
        double[,] drawn = SspSpace.Random(1, size, seed: size, conjugateSymmetric: true).GetPhases();
        var phases = new double[size, 1];
        for (int k = 0; k < size; k++)
        {
            phases[(k + (order == SpectrumOrder.Centered ? size / 2 : 0)) % size, 0] = drawn[k, 0];
        }

        var space = SspSpace.FromPhases(phases, order);
        var random = new Random(size);
        float[] rows =
        [
            .. Enumerable.Range(0, 21)
                .SelectMany(_ => space.Encode(3 + (8 * random.NextDouble())).ToHrr(order))
                .Select(value => value + ((random.NextSingle() - 0.45f) / MathF.Sqrt(size))),
        ];
        foreach (Backend backend in WithLanes)
        {
            AssertAgree(space, new Bounds((2, 12)), backend, VectorView.Hrr(rows));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void An_answer_depends_on_neither_the_other_vectors_nor_the_threads(string name)
    {
        FhrrVector[] vectors = new Borders(Spaces[name], seed: 3).Draw(each: 70);
        SspDecoder Decoder(int threads) => new(Spaces[name], Usual, new() { Throughput = true, Threads = threads });
        SspDecoder single = Decoder(1);
        string[] forwards = Exactly(single.DecodeBatch(Flat(vectors)));
        Assert.Equal(forwards, Exactly(Decoder(2).DecodeBatch(Flat(Enumerable.Reverse(vectors)))).Reverse());
        Assert.Equal(forwards, vectors.SelectMany(vector => Exactly(single.DecodeBatch(vector))));

        float[][] real = Array.ConvertAll(vectors, vector => vector.ToHrr());
        Assert.Equal(
            Exactly(single.DecodeBatch(VectorView.Hrr(real.SelectMany(row => row).ToArray()))),
            real.SelectMany(row => Exactly(single.DecodeBatch(VectorView.Hrr(row)))));
    }

    [Fact]
    public void A_batch_is_cleaned_up_in_place_and_single_vectors_keep_the_search()
    {
        SspSpace space = Spaces["complex"];
        FhrrVector[] vectors = new Borders(space, seed: 4).Draw(each: 5);
        SspDecoder plain = new(space, Usual), fast = new(space, Usual, new() { Throughput = true });
        ComplexF[] rows = Flat(vectors);
        DecodeResult[] found = fast.DecodeBatch(rows);
        var outcomes = new DecodeOutcome[vectors.Length];
        fast.CleanUpBatchInto(rows, rows, outcomes);
        for (int row = 0; row < vectors.Length; row++)
        {
            Assert.Equal(found[row].Status, outcomes[row].Status);
            if (found[row].Status != DecodeStatus.Invalid)
            {
                Assert.Equal(space.Encode(found[row].Point).Span, rows.AsSpan(row * space.Size, space.Size));
                Assert.Equal(plain.CleanUp(vectors[row]).Span, fast.CleanUp(vectors[row]).Span);
                Assert.Equal(Exactly([plain.Decode(vectors[row])]), Exactly([fast.Decode(vectors[row])]));
            }
        }
    }

    [Fact]
    public void Where_lanes_do_not_apply_the_option_changes_nothing()
    {
        SspSpace space = Spaces["complex"];
        (SspSpace, Bounds, DecoderOptions)[] cases =
        [
            (SspSpace.Random(3, 128, seed: 1), Usual, new()),
            (space, Bounds.Symmetric(200), new()),
            (space, Usual, new() { IgnorePhase = true }),
            (space, Usual, new() { Method = DecodeMethod.Grid }),
            (space, Usual, new() { Backend = Backend.Managed }),
            (space, Usual, new() { Budget = 1 }),
        ];
        foreach ((SspSpace basis, Bounds bounds, DecoderOptions options) in cases)
        {
            ComplexF[] rows = Flat(new Borders(basis, seed: 5).Draw(each: 1));
            Assert.Equal(
                Exactly(new SspDecoder(basis, bounds, options).DecodeBatch(rows)),
                Exactly(new SspDecoder(basis, bounds, options with { Throughput = true }).DecodeBatch(rows)));
        }
    }

    private static ComplexF[] Flat(IEnumerable<FhrrVector> vectors) =>
        [.. vectors.SelectMany(vector => vector.Span.ToArray())];

    private static FhrrVector RealPart(FhrrVector vector)
    {
        ComplexF[] z = vector.Span.ToArray();
        return new([.. z.Select((a, k) => (ComplexF)((a + Complex.Conjugate(z[(z.Length - k) % z.Length])) / 2))]);
    }

    private static string[] Exactly(DecodeResult[] results) => Array.ConvertAll(results, result => string.Join(
        ' ', [.. result.Point, .. result.StandardError, result.Similarity, result.Passes, (int)result.Reason]));

    private static void AssertAgree(SspSpace space, Bounds bounds, Backend backend, VectorView rows)
    {
        var options = new DecoderOptions { Backend = backend };
        DecodeResult[] searched = new SspDecoder(space, bounds, options).DecodeBatch(rows);
        DecodeResult[] fast = new SspDecoder(space, bounds, options with { Throughput = true }).DecodeBatch(rows);
        Assert.Equal(searched.Select(result => result.Reason), fast.Select(result => result.Reason));

        // Only the count of passes tells which path a vector took.
        var inLanes = searched.Zip(fast).Where(pair => pair.First.Passes != pair.Second.Passes).ToList();
        Assert.True(inLanes.Count > 0.3 * searched.Count(result => result.Status == DecodeStatus.Ok));

        // Only one of the two may pool equal rows, which raises an error by about √2.
        double errorShare = space == Spaces["repeated"] ? 0.5 : 0.4;

        // The phases of a vector of signed zeros have no noise at all, and there the search stops a little short.
        (double leastForPoint, double leastForError) = rows.Kind == ElementKind.Phases64 ? (2e-4, 1e-4) : (0, 0);
        foreach ((DecodeResult wanted, DecodeResult got) in inLanes)
        {
            Assert.True(got is { Status: DecodeStatus.Ok, HigherPeakRuledOut: true, Phase: 0 });
            Assert.Equal(wanted.Similarity, got.Similarity, 1e-3);
            Assert.Equal(1, got.Weight / wanted.Weight, 1e-3);
            for (int j = 0; j < space.Axes; j++)
            {
                double error = wanted.StandardError[j];
                Assert.Equal(wanted.Point[j], got.Point[j], Math.Max((0.1 * error) + 2e-5, leastForPoint));
                Assert.Equal(error, got.StandardError[j], Math.Max((errorShare * error) + 2e-5, leastForError));
            }
        }
    }
}
