using System.Numerics;

namespace FhrrNative.Tests.Decoding;

public class IgnorePhaseTests
{
    private static readonly DecoderOptions Ignoring = new() { IgnorePhase = true };

    [Theory]
    [InlineData(1, 5, 3, false)]
    [InlineData(2, 5, 2, false)]
    [InlineData(2, 5, 0.5, true)]
    [InlineData(2, 5, 0, true)]
    [InlineData(3, 60, 0.5, false)]
    [InlineData(8, 5, 0.3, false)]
    [InlineData(6, 5, 0, true)]
    [InlineData(1, 1e7, 0.3, false)]
    public void The_point_and_its_phase_come_back(int axes, double bound, double sigma, bool symmetric)
    {
        var scene = new Scene(axes, 1024, axes, symmetric);
        SspDecoder decoder = scene.Decoder(bound, Ignoring);
        for (int trial = 0; trial < 8; trial++)
        {
            double[] truth = scene.Point(bound);
            double phase = trial - 3;
            Complex[] vector = Turned(scene.Noisy(truth, sigma), phase);
            DecodeResult hit = decoder.Decode(vector);
            Assert.Equal((DecodeStatus.Ok, false), (hit.Status, hit.BudgetExhausted));
            Assert.InRange(Scene.Distance(hit.Point, truth), 0, 1e-3 + (0.12 * sigma));
            Assert.InRange(Math.Abs(Math.IEEERemainder(hit.Phase - phase, Math.Tau)), 0, 1e-4 + (0.15 * sigma));
            Assert.InRange(hit.Phase, -Math.PI, Math.PI);
            Assert.Equal(scene.Similarity(Turned(vector, -hit.Phase), hit.Point), hit.Similarity, 1e-4);
        }
    }

    [Theory]
    [InlineData(2, 0.5)]
    [InlineData(2, 3)]
    [InlineData(6, 0.3)]
    public void A_real_vector_has_only_a_sign(int axes, double sigma)
    {
        var scene = new Scene(axes, 512, 3, real: true);
        SspDecoder plain = scene.Decoder(5), decoder = scene.Decoder(5, Ignoring);
        double[] vector = scene.Hrr(scene.Point(5), sigma);
        DecodeResult expected = plain.Decode(VectorView.Hrr(vector));
        foreach (int sign in new[] { 1, -1 })
        {
            DecodeResult hit = decoder.Decode(VectorView.Hrr(Array.ConvertAll(vector, x => sign * x)));
            Assert.Equal((DecodeStatus.Ok, sign > 0 ? 0 : Math.PI), (hit.Status, hit.Phase));
            Assert.InRange(Scene.Distance(hit.Point, expected.Point), 0, 0.2 * expected.StandardError[0]);
            Assert.Equal(expected.Similarity, hit.Similarity, 1e-4);
            Assert.Equal(1, hit.StandardError[0] / expected.StandardError[0], 0.02);
        }
    }

    /// <summary>Phases from 0 to 2π pin a point twice as well if the common phase is known as if it is not.</summary>
    [Fact]
    public void Standard_errors_allow_for_the_phase()
    {
        var random = new Random(1);
        var phases = new double[256, 1];
        for (int k = 0; k < 256; k++)
        {
            phases[k, 0] = Math.Tau * random.NextDouble();
        }

        var scene = new Scene(phases, random);
        var decoder = new SspDecoder(scene.Space, new Bounds((10, 20)), Ignoring);
        double[] scores = [.. Enumerable.Range(0, 1000).Select(trial =>
        {
            double truth = 15 + scene.Point(4)[0];
            Complex[] vector = Turned(scene.Noisy([truth], 1), trial);
            DecodeResult hit = decoder.Decode(vector);
            Assert.Equal(scene.Similarity(Turned(vector, -hit.Phase), hit.Point), hit.Similarity, 1e-3);
            return (hit.Point[0] - truth) / hit.StandardError[0];
        })];
        Assert.InRange(Math.Sqrt(scores.Average(score => score * score)), 0.92, 1.08);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 0)]
    [InlineData(true, 1)]
    [InlineData(true, 0.2)]
    [InlineData(true, 0.8)]
    public void Noise_is_ok_at_the_false_alarm_rate(bool symmetric, double mirrored)
    {
        const int Trials = 2000;
        const double Rate = 0.05;
        var scene = new Scene(2, 255, 4, symmetric);
        SspDecoder decoder = scene.Decoder(5, Ignoring with { FalseAlarmRate = Rate });
        int matches = Enumerable.Range(0, Trials).Count(trial =>
        {
            Complex[] z = scene.Sum(1);
            Complex[] noise = [.. z.Select((own, k) => own + (mirrored * Complex.Conjugate(z[(255 - k) % 255])))];
            return decoder.Decode(Turned(noise, trial)).Status != DecodeStatus.NoMatch;
        });
        Assert.InRange(matches, (mirrored is 0 or 1 ? 0.4 : 0) * Rate * Trials, 1.3 * Rate * Trials);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_sum_comes_apart_with_a_phase_for_each_point(bool symmetric)
    {
        var scene = new Scene(2, 512, 5, symmetric);
        (double Weight, double Phase, double[] Point)[] parts =
            [(1, 2, [1, 2]), (0.7, -1, [-3, 0]), (0.4, 3, [2, 2.5])];
        Complex[] vector = parts
            .Select(part => Turned(scene.Sum(0, (part.Weight, part.Point)), part.Phase))
            .Aggregate((a, b) => [.. a.Zip(b, Complex.Add)]);
        IReadOnlyList<DecodeResult> found = scene.Decoder(5, Ignoring).DecodePeaks(vector, 5);
        Assert.Equal(parts.Length, found.Count);
        foreach (((double weight, double phase, double[] point), DecodeResult hit) in parts.Zip(found))
        {
            Assert.InRange(Scene.Distance(hit.Point, point), 0, 1e-2);
            Assert.Equal(weight, hit.Weight, 1e-2);
            Assert.Equal(phase, hit.Phase, 1e-2);
        }
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 0)]
    [InlineData(true, 1e-1)]
    public void Hints_maxima_maps_and_batches_ignore_it_too(bool symmetric, double sigma)
    {
        var scene = new Scene(2, 256, 6, symmetric);
        SspDecoder decoder = scene.Decoder(5, Ignoring);
        Complex[] vector = Turned(scene.Sum(sigma, (3, [1, -2])), 2.5);
        DecodeResult hit = decoder.Decode(vector);
        DecodeResult[] same =
            [decoder.DecodeNear(vector, [1.2, -2.1]), decoder.Assess(vector, [1, -2]), .. decoder.DecodeBatch(vector)];
        Assert.All(same, other => Assert.Equal((DecodeStatus.Ok, 2.5), (other.Status, Math.Round(other.Phase, 1))));

        Maximum top = decoder.Maximize(vector);
        Assert.InRange(Scene.Distance(top.Point, hit.Point), 0, 1e-3);
        Assert.Equal((3, 2.5, true), (Math.Round(top.Value, 1), Math.Round(top.Phase, 1), top.Complete));

        float[] curve = decoder.SimilarityCurve(vector, 0, 21, [0, -2]);
        for (int i = 0; i < curve.Length; i++)
        {
            double[] point = [(i / 2.0) - 5, -2];
            double across = scene.Similarity(Turned(vector, Math.PI / 2), point);
            Assert.Equal(double.Hypot(scene.Similarity(vector, point), across), curve[i], 1e-5);
        }

        vector[0] = double.NaN;
        Assert.Equal(double.NaN, decoder.Decode(vector).Phase);
        Assert.All(decoder.SimilarityCurve(vector, 0, 3), value => Assert.Equal(float.NaN, value));
        Assert.Equal(DecodeStatus.NoMatch, decoder.Decode(new Complex[256]).Status);
    }

    [Fact]
    public void Two_points_of_opposite_sign_are_rivals_and_a_trough_is_none()
    {
        var scene = new Scene(1, 512, 7);
        SspDecoder decoder = scene.Decoder(5, Ignoring);
        Assert.Equal(DecodeStatus.Ambiguous, decoder.Decode(scene.Sum(0.5, (1, [-3]), (-1, [2]))).Status);
        Assert.Equal(DecodeStatus.Ok, decoder.Decode(scene.Sum(0.5, (-1, [2]))).Status);
        Assert.All(
            [5.8, 6.5, 7, 9], x => Assert.Equal(DecodeStatus.NoMatch, decoder.Decode(scene.Sum(0, (1, [x]))).Status));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_far_point_of_a_hexagonal_basis_is_seldom_ok(bool real)
    {
        SspSpace space = SspSpace.Hexagonal(2, [0.8, 1.6, 2.4, 3.2], real ? 4 : 8, conjugateSymmetric: real);
        var scene = new Scene(space.GetPhases(), new Random(8));
        SspDecoder decoder = scene.Decoder(5, Ignoring);
        int matches = Enumerable.Range(0, 1000).Count(trial =>
        {
            double[] point = scene.Point(150);
            bool far = point.Max(Math.Abs) > 6;
            return far && decoder.Decode(Turned(scene.Sum(0, (1, point)), trial)).Status == DecodeStatus.Ok;
        });
        Assert.InRange(matches, 0, 3);
    }

    [Fact]
    public void A_span_form_allocates_nothing()
    {
        var scene = new Scene(2, 256, 9, real: true);
        SspDecoder decoder = scene.Decoder(5, Ignoring);
        Complex[][] vectors = [Turned(scene.Noisy([1, 2], 0), 1), scene.Noisy([1, 2], 2)];
        var point = new double[2];
        foreach (Complex[] vector in vectors)
        {
            decoder.DecodeInto(vector, point, default);
            long before = GC.GetAllocatedBytesForCurrentThread();
            decoder.DecodeInto(vector, point, default);
            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        }
    }

    [Theory]
    [InlineData(128)]
    [InlineData(97)]
    public void The_constant_term_counts_when_the_two_signs_are_compared(int size)
    {
        var scene = new Scene(2, size, 1, real: true);
        SspDecoder known = scene.Decoder(4), either = scene.Decoder(4, Ignoring);
        for (int trial = 0; trial < 100; trial++)
        {
            double offset = 0.05 * scene.Gaussian();
            double[] hrr = [.. Enumerable.Range(0, size).Select(_ => offset + (0.3 * scene.Gaussian()))];
            double[] negated = [.. hrr.Select(value => -value)];
            double highest =
                Math.Max(known.Maximize(VectorView.Hrr(hrr)).Value, known.Maximize(VectorView.Hrr(negated)).Value);
            Assert.Equal(highest, either.Maximize(VectorView.Hrr(hrr)).Value, 1e-4);
            Assert.Equal(highest, either.Maximize(FhrrVector.From(VectorView.Hrr(hrr))).Value, 1e-4);
        }
    }

    [Fact]
    public void What_cannot_ignore_it_says_so()
    {
        static void Refused(string cause, Func<object> call) =>
            Assert.Contains(cause, Assert.Throws<ArgumentException>(call).Message, StringComparison.Ordinal);

        var bounds = Bounds.Symmetric(5);
        SspSpace space = SspSpace.Random(1, 64, 1);
        SspSpace constant = SspSpace.FromPhases(new[,] { { 1.0, 1 }, { 2, 1 }, { -1, 1 } });
        SspSpace oblique = SspSpace.FromPhases(new[,] { { 1.0, 2 }, { 2, 3 }, { -1, 0 } });
        Refused("axis 1", () => new SspDecoder(constant, bounds, Ignoring));
        Refused("axis 1", () => new SspDecoder(oblique, bounds, Ignoring));
        Refused("auto method", () => new SspDecoder(space, bounds, Ignoring with { Method = DecodeMethod.CSim }));
    }

    private static Complex[] Turned(Complex[] vector, double phase) =>
        Array.ConvertAll(vector, z => z * Complex.FromPolarCoordinates(1, phase));
}
