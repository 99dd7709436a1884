using FhrrNative.Kernels;

namespace FhrrNative.Tests.Kernels;

public sealed unsafe class ScanTests : KernelFixture
{
    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void MatMul_matches_the_triple_loop_for_every_tile_shape(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        foreach (int rows in Enumerable.Range(0, 15))
        {
            foreach (int columns in Sizes.Where(n => n < 300).Concat([40, 48, 49, 80, 96]))
            {
                CheckProduct(kernel, rows, columns, 1 + Random.Next(12), accumulate: false);
                CheckProduct(kernel, rows, columns, 1 + Random.Next(12), accumulate: true);
            }
        }

        CheckProduct(kernel, 48, 64, 512, accumulate: false);
        CheckProduct(kernel, 7, 37, 2051, accumulate: false);
        CheckProduct(kernel, 2, 70, 2051, accumulate: true);
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void ArgMax_finds_the_first_greatest_value_and_passes_over_NaN(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        foreach (int n in Sizes.Skip(1))
        {
            float* values = Fill(n, () => Random.Next(4) == 0 ? float.NaN : -2 - Random.NextSingle());
            for (int at = n - 1; at >= 0; at -= 1 + (n / 100))
            {
                values[at] = -1;
                Assert.Equal(at, kernel.ArgMax(n, values));
            }

            values[n / 2] = float.PositiveInfinity;
            Assert.Equal(n / 2, kernel.ArgMax(n, values));
        }
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void ArgMax_finds_nothing_among_NaN_and_minus_infinity(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        foreach (int n in Sizes)
        {
            Assert.Equal(-1, kernel.ArgMax(n, Fill(n, () => Random.Next(2) == 0 ? float.NaN : float.NegativeInfinity)));
        }
    }

    private void CheckProduct(Kernel kernel, int rows, int columns, int depth, bool accumulate)
    {
        Matrix a = new(Reals(rows * (depth + 1)), depth + 1), b = new(Reals(depth * columns), columns);
        int stride = columns + 3;
        float* c = accumulate ? Reals(rows * stride) : Blank<float>(rows * stride);
        float[] before = new Span<float>(c, rows * stride).ToArray();
        kernel.MatMul(rows, columns, depth, a, b, accumulate, new(c, stride));
        for (int at = 0; at < before.Length; at++)
        {
            (int i, int j) = Math.DivRem(at, stride);
            if (j >= columns)
            {
                Assert.Equal(before[at], c[at]);
                continue;
            }

            double expected = accumulate ? before[at] : 0;
            for (int k = 0; k < depth; k++)
            {
                expected += (double)a.Data[(i * a.Stride) + k] * b.Data[(k * b.Stride) + j];
            }

            Near(expected, c[at], 2e-7 * (depth + 1));
        }
    }
}
