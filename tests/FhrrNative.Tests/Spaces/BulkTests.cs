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
        double limit = new DenseSums(ManagedKernel.Instance, space.ScaledPhases, axes).Cost(count);
        GriddedSums? gridded = GriddedSums.Plan(ManagedKernel.Instance, space.ScaledPhases, axes, points, limit);
        Assert.Equal(isGridded, gridded is not null);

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
            Complex[] found = space.SumOfEncodings(kernel, points, weights);
            AssertClose(sums, rows.Select(k => found[k]));
            space.Evaluate(kernel, vector, points, values);
            AssertClose(means.Select(mean => (Complex)mean), some.Select(i => (Complex)values[i]));
        }
    }

    [Fact]
    public void A_far_outlier_counts_like_any_other_point()
    {
        var random = new Random(1);
        var space = SspSpace.Random(2, Size, 1);
        double[] near = [.. Enumerable.Range(0, 20_000).Select(_ => 5 * Signed(random))];
        FhrrVector expected = space.EncodeSum(near) + space.Encode(1e9, -3);
        AssertClose(Widen(expected), Widen(space.EncodeSum([.. near, 1e9, -3])));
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

    private static double Signed(Random random) => (2 * random.NextDouble()) - 1;

    private static Complex[] Widen(FhrrVector vector) => Array.ConvertAll(vector.Span.ToArray(), z => (Complex)z);

    private static void AssertClose(IEnumerable<Complex> expected, IEnumerable<Complex> found)
    {
        static double Norm(IEnumerable<Complex> z) => Math.Sqrt(z.Sum(each => Math.Pow(each.Magnitude, 2)));
        Assert.InRange(Norm(expected.Zip(found, Complex.Subtract)) / Norm(expected), 0, Tolerance);
    }
}
