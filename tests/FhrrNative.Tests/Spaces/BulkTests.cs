using System.Numerics;
using FhrrNative.Bulk;
using FhrrNative.Kernels;

namespace FhrrNative.Tests.Spaces;

public class BulkTests
{
    private const double Tolerance = 5e-5;
    private const int Size = 256, Probes = 12;

    [Theory]
    [InlineData(1, 5000, 300, 0, true)]
    [InlineData(2, 20_000, 20, 0, true)]
    [InlineData(2, 20_000, 3, 1e9, true)]
    [InlineData(2, 200_000, 0, 7, true)]
    [InlineData(3, 200_000, 2, -4, true)]
    [InlineData(2, 3, 20, 0, false)]
    [InlineData(2, 5000, 1e7, 0, false)]
    [InlineData(5, 5000, 1, 0, false)]
    public void Both_sums_match_their_formulas(int axes, int count, double extent, double offset, bool isGridded)
    {
        var random = new Random(axes);
        double[] scales = [.. Enumerable.Range(1, axes).Select(j => 0.7 * j)], values = new double[count];
        SspSpace space = SspSpace.Gaussian(axes, Size, 1).WithLengthScales(scales);
        double[] points = [.. Enumerable.Range(0, count * axes).Select(_ => offset + (extent * Signed(random)))];
        double[] weights = [.. Enumerable.Range(0, count).Select(_ => 0.1 + Signed(random))];
        Assert.Equal(isGridded, Plan(space, points) is not DenseSums);

        Complex Wave(int k, int i) => Complex.FromPolarCoordinates(
            1, Enumerable.Range(0, axes).Sum(j => space.ScaledPhases[(j * Size) + k] * points[(i * axes) + j]));
        int[] rows = [.. Enumerable.Range(0, Probes / 3).Select(_ => random.Next(Size))];
        int[] some = [.. Enumerable.Range(0, Probes).Select(_ => random.Next(count))];
        FhrrVector vector = FhrrVector.Random(Size, 2);
        ComplexF[] z = vector.Span.ToArray();
        Complex[] sums = [.. rows.Select(k => weights.Select((w, i) => w * Wave(k, i)).Aggregate(Complex.Add))];
        double[] means = [.. some.Select(i => z.Select((element, k) => (element / Wave(k, i)).Real).Average())];
        foreach (Kernel kernel in TestBackends.Available.Select(Backends.Get))
        {
            Complex[] found = space.SumOfEncodings(kernel, points, weights, default).Elements;
            AssertClose(sums, rows.Select(k => found[k]));
            space.Evaluate(kernel, vector, points, values, default);
            AssertClose(means.Select(mean => (Complex)mean), some.Select(i => (Complex)values[i]));
        }
    }

    [Theory]
    [InlineData(1, 30_000, 1e9)]
    [InlineData(2, 30_000, 1e9)]
    [InlineData(2, 29_999, 3000)]
    [InlineData(2, 100, 1e6)]
    [InlineData(2, 4, -9999)]
    [InlineData(3, 1000, 1e4)]
    public void Only_outliers_are_encoded_and_they_count_like_any_other_point(int axes, int every, double distance)
    {
        const int Count = 30_000;
        var random = new Random(1);
        var space = SspSpace.Random(axes, 4 * Size, 1);
        double[] points = [.. Enumerable.Range(0, Count * axes).Select(_ => 3 * Signed(random))];
        double[] weights = [.. Enumerable.Range(0, Count).Select(i => Signed(random) * (i % every == 0 ? 50 : 1))];
        int[] outliers = [.. Enumerable.Range(0, Count).Where(i => i % every == 0)];
        Array.ForEach(outliers, i => points[(i * axes) + (i % axes)] += distance);
        IReadOnlyList<int> encoded = Assert.IsType<SplitSums>(Plan(space, points)).Outliers;
        Assert.Empty(outliers.Except(encoded));
        Assert.InRange(encoded.Count, outliers.Length, 1.25 * outliers.Length);

        var each = new DenseSums(Backends.Get(Backend.Auto), space.ScaledPhases, axes, default);
        FhrrVector sum = space.EncodeSum(points, weights);
        AssertClose(each.OverPoints(points, weights, 1), Widen(sum));
        double[] expected = new double[Count], values = new double[Count];
        each.OverRows(sum.Span.ToArray(), points, 1.0 / space.Size, expected);
        space.Evaluate(sum, points, values);
        AssertClose(expected.Select(value => (Complex)value), values.Select(value => (Complex)value));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(20_000)]
    public void Both_sums_can_be_cancelled(int count)
    {
        var space = SspSpace.Random(2, Size, 1);
        double[] points = new double[2 * count], values = new double[count];
        var cancelled = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() => space.EncodeSum(points, [], cancelled));
        Assert.Throws<OperationCanceledException>(() => space.Evaluate(space.Encode(1, 2), points, values, cancelled));
    }

    [Theory]
    [InlineData(1e-43)]
    [InlineData(-1e-60)]
    [InlineData(double.Epsilon)]
    public void Weights_that_single_precision_would_lose_are_refused(double tiny)
    {
        var space = SspSpace.Random(2, Size, 1);
        FhrrVector vector = space.Encode(1, 2);
        Action[] calls = [() => space.EncodeSum([1, 2], [tiny]), () => FhrrVector.Bundle([vector], [tiny], default)];
        Assert.All(calls, call => Assert.Contains(
            "divide them by the largest", Assert.ThrowsAny<ArgumentException>(call).Message, StringComparison.Ordinal));

        // Beside a larger weight, they are only negligible.
        AssertClose(Widen(vector), Widen(space.EncodeSum([3, 4, 1, 2], [tiny, 1])));
        AssertClose(Widen(vector), Widen((tiny * space.Encode(3, 4)) + vector));
    }

    [Fact]
    public void Small_weights_that_add_up_or_cancel_are_not()
    {
        var space = SspSpace.Random(1, Size, 1);
        FhrrVector sum = space.EncodeSum(new double[10_000], [.. Enumerable.Repeat(1e-43, 10_000)]);
        AssertClose(Enumerable.Repeat<Complex>(1e-39, Size), Widen(sum));
        Assert.All(Widen(space.EncodeSum([1, 1], [1e-38, -1e-38])), z => Assert.InRange(z.Magnitude, 0, 1e-43));
    }

    [Theory]
    [InlineData(SpectrumOrder.Fft)]
    [InlineData(SpectrumOrder.Centered)]
    public void Every_kind_of_vector_has_the_value_that_is_maximised(SpectrumOrder order)
    {
        SspSpace space = SspSpace.FromPhases(SspSpace.Random(2, 151, 1, conjugateSymmetric: true).GetPhases(), order);
        var decoder = new SspDecoder(space, Bounds.Symmetric(5));
        var random = new Random(1);
        double[] numbers = [.. Enumerable.Range(0, space.Size).Select(_ => 3 * Signed(random))];
        void Check(VectorView vector)
        {
            Maximum maximum = decoder.Maximize(vector);
            double[] value = [0];
            space.Evaluate(vector, [.. maximum.Point], value);
            Assert.Equal(1, value[0] / maximum.Value, 1e-4);
        }

        Check(VectorView.Hrr(numbers));
        Check(VectorView.Hrr(Array.ConvertAll(numbers, x => (float)(1e30 * x))));
        Check(VectorView.Phases(numbers));
        Check(VectorView.Phases(Array.ConvertAll(numbers, x => (float)x)));
        Check(Array.ConvertAll(numbers, x => Complex.FromPolarCoordinates(1e100 * x, x)));
    }

    [Fact]
    public void No_points_and_no_weight_give_zeros()
    {
        var space = SspSpace.Random(2, Size, 1);
        Assert.Equal(new ComplexF[Size], space.EncodeSum([]).Span.ToArray());
        Assert.All(Widen(space.EncodeSum([1, 2], [0])), z => Assert.Equal(0, z));
        space.Evaluate(space.Encode(1, 2), [], []);
        double[] value = [7];
        space.Evaluate(new ComplexF[Size], [1, 2], value);
        Assert.Equal(0, value[0]);
    }

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        var space = SspSpace.Random(2, Size, 1);
        FhrrVector vector = space.Encode(1, 2);
        static void Refused(string cause, Action call) =>
            Assert.Contains(cause, Assert.Throws<ArgumentException>(call).Message, StringComparison.Ordinal);
        Refused("whole number", () => space.EncodeSum([1, 2, 3]));
        Refused("Coordinate 1 of point 1", () => space.EncodeSum([1, 2, 3, double.NaN]));
        Refused("2 weights for 1 points", () => space.EncodeSum([1, 2], [1, 1]));
        Refused("Weight 1", () => space.EncodeSum([1, 2, 3, 4], [1, double.NaN]));
        Refused("single precision", () => space.EncodeSum([1, 2], [1e300]));
        Refused("Coordinate 0 of point 0", () => space.Evaluate(vector, [1e300, 2], new double[1]));
        Refused("room for 2", () => space.Evaluate(vector, [1, 2], new double[2]));
        Refused("has 3 elements", () => space.Evaluate(new ComplexF[3], [1, 2], new double[1]));
        Refused("not finite", () => space.Evaluate(VectorView.Hrr([.. new double[Size - 1], double.NaN]), [], []));
        double[] shared = [1, 2];
        Refused("overlap", () => space.Evaluate(vector, shared, shared.AsSpan(0, 1)));
    }

    private static IWaveSums Plan(SspSpace space, double[] points) =>
        SumsPlanner.Plan(ManagedKernel.Instance, space.ScaledPhases, space.Axes, points, default);

    private static double Signed(Random random) => (2 * random.NextDouble()) - 1;

    private static Complex[] Widen(FhrrVector vector) => Array.ConvertAll(vector.Span.ToArray(), z => (Complex)z);

    private static void AssertClose(IEnumerable<Complex> expected, IEnumerable<Complex> found)
    {
        static double Norm(IEnumerable<Complex> z) => Math.Sqrt(z.Sum(each => Math.Pow(each.Magnitude, 2)));
        Assert.InRange(Norm(expected.Zip(found, Complex.Subtract)) / Norm(expected), 0, Tolerance);
    }
}
