using System.Numerics;
using FhrrNative.Kernels;

namespace FhrrNative.Tests.Kernels;

/// <summary>The loops of the band-limited scan, against the formulas of fhrr.h in double precision.</summary>
public sealed unsafe class SpectrumTests : KernelFixture
{
    private const int Modes = Kernel.Block / 2;
    private const double Rounding = 2e-6;

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Join_and_Project_conjugate_by_the_signs(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        foreach (int n in Sizes)
        {
            float* re = Reals(n), im = Reals(n), signs = Reals(n), modes = Reals(Modes * n);
            ComplexF* plain = Blank<ComplexF>(n), signed = Blank<ComplexF>(n), block = Blank<ComplexF>(Modes);
            kernel.Join(n, re, im, null, plain);
            kernel.Join(n, re, im, signs, signed);
            kernel.Project(n, re, im, signs, modes, (float*)block);
            var sums = new Complex[Modes];
            for (int k = 0; k < n; k++)
            {
                var term = new Complex(re[k], (double)im[k] * signs[k]);
                Near(new(re[k], im[k]), plain[k], 0);
                Near(term, signed[k], Rounding);
                for (int m = 0; m < Modes; m++)
                {
                    sums[m] += term * modes[(m * n) + k];
                }
            }

            Assert.All(sums, (sum, m) => Near(sum, block[m], Rounding * n));
        }
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Spread_adds_each_entry_to_its_patch(Backend backend)
    {
        const int Size = 37, Corners = 5;
        foreach ((int n, int patch) in Sizes.SelectMany(n => new[] { (n, 1), (n, 3), (n, 9) }))
        {
            int[] ends = [n / 5, n / 5, n / 2, n];
            var s = new Spreading
            {
                Terms = Fill(n, () => Random.Next(Size)),
                Modes = Reals(n * Modes),
                Weights = Reals(n * (patch - 1)),
                Ends = Copy<int>(ends),
                Corners = Fill(ends.Length, () => Random.Next(Corners)),
                Offsets = Copy<int>([.. Enumerable.Range(0, patch).Select(p => (2 * p) + 1)]),
                Groups = ends.Length,
                Blocks = Corners + (2 * patch),
                Patch = patch,
            };
            ComplexF* z = Complexes(Size), spectrum = Blank<ComplexF>((int)s.Blocks * Modes);
            Backends.Get(backend).Spread(s, z, (float*)spectrum);
            var expected = new Complex[s.Blocks * Modes];
            for (int i = 0; i < n * patch * Modes; i++)
            {
                int entry = i / Modes / patch, p = i / Modes % patch, m = i % Modes;
                int block = s.Corners[Array.FindIndex(ends, end => end > entry)] + s.Offsets[p];
                double share = p == patch / 2 ? 1 : s.Weights[(entry * (patch - 1)) + p - (p > patch / 2 ? 1 : 0)];
                double weight = s.Modes[(entry * Modes) + m] * share;
                expected[(block * Modes) + m] += weight * (Complex)z[s.Terms[entry]];
            }

            Assert.All(expected, (sum, i) => Near(sum, spectrum[i], Rounding * n));
        }
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Expand_sums_the_cells_at_each_node_and_its_mirror_image(Backend backend)
    {
        for (int nodes = 0; nodes < 30; nodes++)
        {
            int outer = nodes % 3 + 1, pairs = nodes % 5 + 1, width = (nodes % 2 + 1) * Modes, half = (nodes + 1) / 2;
            ComplexF* table = Complexes(half * pairs), cells = Complexes(outer * 2 * pairs * width);
            ComplexF* values = Blank<ComplexF>(outer * nodes * width);
            for (int c = 0; c < pairs * (nodes % 2); c++)
            {
                table[c] = table[c] with { Imaginary = 0 };
            }

            var waves = new Waves((float*)table, pairs, nodes);
            Backends.Get(backend).Expand(waves, outer, width / Modes, (float*)cells, (float*)values);
            for (int at = 0; at < outer * nodes * width; at++)
            {
                int node = at / width % nodes, i = node >= nodes / 2 ? node - (nodes / 2) : half - 1 - node;
                ComplexF* middle = cells + (((at / width / nodes * 2) + 1) * pairs * width) + (at % width);
                Complex expected = 0;
                for (int c = 0; c < pairs; c++)
                {
                    Complex entry = table[(i * pairs) + c], wave = node >= nodes / 2 ? Complex.Conjugate(entry) : entry;
                    expected += (middle[c * width] * wave) + (middle[(-1 - c) * width] * Complex.Conjugate(wave));
                }

                Near(expected, values[at], 2 * Rounding * pairs);
            }
        }
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void ExpandReal_gives_the_values_and_their_extremes(Backend backend)
    {
        for (int rows = 1; rows < 15; rows++)
        {
            int pairs = rows % 11 + 1, half = (rows % 3 + 1) * Kernel.Block, nodes = 2 * half;
            float* table = Reals(pairs * nodes), values = Blank<float>(rows * nodes);
            ComplexF* modes = Complexes(rows * pairs);
            Extremes extremes = Backends.Get(backend).ExpandReal(new(table, pairs, nodes), rows, (float*)modes, values);
            for (int at = 0; at < rows * nodes; at++)
            {
                int node = at % nodes, sign = node >= half ? 1 : -1, i = sign > 0 ? node - half : half - 1 - node;
                double expected = 0;
                for (int m = 0; m < pairs; m++)
                {
                    Complex mode = modes[(at / nodes * pairs) + m];
                    float* wave = table + (m * nodes) + i;
                    expected += (mode.Real * wave[0]) + (sign * mode.Imaginary * wave[half]);
                }

                Near(expected, values[at], Rounding * pairs);
            }

            float[] all = new Span<float>(values, rows * nodes).ToArray();
            Assert.Equal(new(all.Min(), all.Max()), extremes);
        }
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Crests_are_the_local_maxima_above_the_floor_with_ties_going_to_the_first(Backend backend)
    {
        foreach ((int layers, int rows, int columns) in new[] { (1, 1, 16), (1, 5, 32), (3, 1, 48), (9, 21, 32) })
        {
            int size = layers * rows * columns;
            float* values = Fill(size, () => (float)Random.Next(6));
            int* crests = Blank<int>(size / 2);
            bool Along(int at, int stride, int count) =>
                (at / stride % count == 0 || values[at - stride] < values[at])
                && (at / stride % count == count - 1 || values[at + stride] <= values[at]);
            int count = Backends.Get(backend).Crests(layers, rows, columns, values, 2, crests);
            Assert.Equal(
                Enumerable.Range(0, size).Where(at => values[at] > 2
                    && Along(at, 1, columns) && Along(at, columns, rows) && Along(at, rows * columns, layers)),
                new Span<int>(crests, count).ToArray());
        }
    }
}
