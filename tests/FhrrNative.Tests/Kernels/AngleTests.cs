using System.Numerics;
using FhrrNative.Kernels;
using FhrrNative.Primitives;

namespace FhrrNative.Tests.Kernels;

public sealed unsafe class AngleTests : KernelFixture
{
    private const double Tolerance = 1e-6;

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Angles_of_any_size_match_double_precision(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        foreach (double limit in new[] { 1e-3, 4, 100, 131072, 2e5, 1e9, float.MaxValue })
        {
            foreach (int n in Sizes)
            {
                Check(kernel, n, Reals(n, limit));
            }
        }
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Angles_next_to_multiples_of_a_right_angle_match_double_precision(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        float[] angles =
        [
            .. Enumerable.Range(-40, 81).Concat(Enumerable.Range(83400, 81))
                .Select(k => (float)(k * Math.PI / 2))
                .SelectMany(x => new[] { MathF.BitDecrement(x), x, MathF.BitIncrement(x) }),
        ];
        Check(kernel, angles.Length, Copy<float>(angles));
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void An_angle_that_is_not_finite_gives_NaN_in_its_own_lane(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        float* angles = Copy(float.NaN, 1, float.PositiveInfinity, 1, float.NegativeInfinity, 1);
        float* sines = Blank<float>(6), cosines = Blank<float>(6);
        ComplexF* z = Blank<ComplexF>(6);
        kernel.SinCos(6, angles, sines, cosines);
        kernel.Polar(6, angles, z);
        kernel.Wrap(6, angles, angles);
        for (int k = 0; k < 6; k++)
        {
            float[] results = [sines[k], cosines[k], z[k].Real, z[k].Imaginary, angles[k]];
            Assert.All(results, result => Assert.Equal(k % 2 == 0, float.IsNaN(result)));
        }
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Phase_matches_atan2_at_any_magnitude(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        foreach (double magnitude in new[] { 1e-41, 1, 3e38 })
        {
            foreach (int n in Sizes)
            {
                ComplexF* z = (ComplexF*)Reals(2 * n, magnitude);
                float* angles = Blank<float>(n);
                kernel.Phase(n, z, angles);
                for (int k = 0; k < n; k++)
                {
                    SameAngle(((Complex)z[k]).Phase, angles[k]);
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Phase_is_defined_at_zero_and_on_the_cut(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        float* z = Copy(0, 0, -0f, -0f, -1, 0, -1, -0f, -1, -1e-20f, float.NaN, 0, 0, float.NaN);
        float* angles = Blank<float>(7);
        kernel.Phase(7, (ComplexF*)z, angles);
        Assert.Equal([0, 0, MathF.PI, MathF.PI], new Span<float>(angles, 4).ToArray());
        SameAngle(Math.PI, angles[4]);
        Assert.True(float.IsNaN(angles[5]) && float.IsNaN(angles[6]));
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Encode_keeps_its_precision_far_from_the_origin(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        for (int i = 0; i < Sizes.Length; i++)
        {
            int n = Sizes[i], axes = 1 + (i % Limits.MaxAxes);
            double* phases = Fill(n * axes, () => Uniform(Math.PI)), point = Fill(axes, () => Uniform(1e6));
            ComplexF* z = Blank<ComplexF>(n);
            kernel.Encode(n, axes, phases, point, z);
            for (int k = 0; k < n; k++)
            {
                Near(Phasor(Enumerable.Range(0, axes).Sum(j => phases[(j * n) + k] * point[j])), z[k], Tolerance);
            }
        }
    }

    private static void SameAngle(double expected, float actual)
    {
        Assert.True(actual is > -MathF.PI and <= MathF.PI);
        Near(Phasor(expected), Phasor(actual), Tolerance);
    }

    private void Check(Kernel kernel, int n, float* angles)
    {
        float* sines = Blank<float>(n), cosines = Blank<float>(n), wrapped = Copy<float>(new Span<float>(angles, n));
        ComplexF* z = Blank<ComplexF>(n);
        kernel.SinCos(n, angles, sines, cosines);
        kernel.Polar(n, angles, z);
        kernel.Wrap(n, wrapped, wrapped);
        for (int k = 0; k < n; k++)
        {
            Near(Phasor(angles[k]), new(cosines[k], sines[k]), Tolerance);
            Near(Phasor(angles[k]), z[k], Tolerance);
            SameAngle(angles[k], wrapped[k]);
        }
    }
}
