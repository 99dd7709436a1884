using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static FhrrNative.Kernels.ManagedLanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace FhrrNative.Kernels;

// The first step of the band-limited scan. A block is two vectors, and a group's sums stay in registers.
internal sealed unsafe partial class ManagedKernel
{
    private const int Modes = Block / 2;

    // One sweep over the terms takes as many modes as leave their sums in registers.
    private const int SweptModes = 4;

    [MethodImpl(AggressiveOptimization)]
    public override void Join(int n, float* re, float* im, float* signs, ComplexF* z)
    {
        nint k = 0;
        for (; k + Width <= n; k += Width)
        {
            JoinVector(re + k, im + k, signs is null ? null : signs + k, z + k, Width);
        }

        if (k < n)
        {
            JoinVector(re + k, im + k, signs is null ? null : signs + k, z + k, n - k);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Spread(in Spreading spreading, ComplexF* z, float* spectrum)
    {
        new Span<float>(spectrum, (int)spreading.Blocks * Block).Clear();
        switch (spreading.Patch)
        {
            case 1: SpreadToOne(spreading, z, spectrum); break;
            case 3: SpreadToThree(spreading, z, spectrum); break;
            default: SpreadToNine(spreading, z, spectrum); break;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Project(int n, float* re, float* im, float* signs, float* modes, float* block)
    {
        double* sums = stackalloc double[Block];
        new Span<double>(sums, Block).Clear();
        KernelTerms terms = new(re, im, modes, n, n, Modes);
        nint whole = WholePart(n);
        for (nint first = 0; first < Modes; first += SweptModes)
        {
            for (nint k = 0; k < whole; k += FlushEvery)
            {
                ProjectRange<Whole>(terms, signs, first, k, Math.Min(k + FlushEvery, whole), sums);
            }

            if (whole < n)
            {
                ProjectRange<Tail>(terms, signs, first, whole, n, sums);
            }
        }

        for (int i = 0; i < Block; i++)
        {
            block[i] = (float)sums[i];
        }
    }

    /// <summary>Adds a range of terms to the sums of four modes, which stand in the place of their phases.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void ProjectRange<TExtent>(
        in KernelTerms terms, float* signs, nint first, nint k, nint end, double* sums)
        where TExtent : struct, IExtent
    {
        float* re = terms.Re, im = terms.Im, a = terms.Phases + (first * terms.Stride), b = a + terms.Stride;
        float* c = b + terms.Stride, d = c + terms.Stride;
        Floats aRe = default, aIm = default, bRe = default, bIm = default;
        Floats cRe = default, cIm = default, dRe = default, dIm = default;
        for (; k < end; k += Width)
        {
            nint lanes = TExtent.Lanes(end - k);
            Floats x = Load(re + k, lanes), y = Load(im + k, lanes) * Load(signs + k, lanes);
            Floats modeA = Load(a + k, lanes), modeB = Load(b + k, lanes);
            Floats modeC = Load(c + k, lanes), modeD = Load(d + k, lanes);
            aRe = MulAdd(x, modeA, aRe);
            aIm = MulAdd(y, modeA, aIm);
            bRe = MulAdd(x, modeB, bRe);
            bIm = MulAdd(y, modeB, bIm);
            cRe = MulAdd(x, modeC, cRe);
            cIm = MulAdd(y, modeC, cIm);
            dRe = MulAdd(x, modeD, dRe);
            dIm = MulAdd(y, modeD, dIm);
        }

        AddTotals(sums + (2 * first), 4, aRe, aIm, bRe, bIm);
        AddTotals(sums + (2 * first) + 4, 4, cRe, cIm, dRe, dIm);
    }

    [MethodImpl(AggressiveInlining)]
    private static void JoinVector(float* re, float* im, float* signs, ComplexF* z, nint lanes) =>
        StoreComplex(z, lanes, Load(re, lanes), signs is null ? Load(im, lanes) : Load(im, lanes) * Load(signs, lanes));

    [MethodImpl(AggressiveInlining)]
    private static void AddTo(float* target, Floats sum) => (Vector256.Load(target) + sum).Store(target);

    /// <summary>Entries alternate between two copies of the sums, which hides the latency of a multiply-add.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void SpreadToOne(in Spreading s, ComplexF* z, float* spectrum)
    {
        int* terms = s.Terms;
        float* modes = s.Modes;
        nint entry = 0;
        for (nint group = 0; group < s.Groups; group++)
        {
            Floats low = default, high = default, oddLow = default, oddHigh = default;
            nint end = s.Ends[group];
            for (; entry + 1 < end; entry += 2, modes += 2 * Modes)
            {
                Floats term = AllComplex(z + terms[entry]), odd = AllComplex(z + terms[entry + 1]);
                low = MulAdd(term, LoadDoubled(modes), low);
                high = MulAdd(term, LoadDoubled(modes + (Width / 2)), high);
                oddLow = MulAdd(odd, LoadDoubled(modes + Modes), oddLow);
                oddHigh = MulAdd(odd, LoadDoubled(modes + Modes + (Width / 2)), oddHigh);
            }

            if (entry < end)
            {
                Floats term = AllComplex(z + terms[entry++]);
                low = MulAdd(term, LoadDoubled(modes), low);
                high = MulAdd(term, LoadDoubled(modes + (Width / 2)), high);
                modes += Modes;
            }

            float* target = spectrum + ((nint)(s.Corners[group] + s.Offsets[0]) * Block);
            AddTo(target, low + oddLow);
            AddTo(target + Width, high + oddHigh);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void SpreadToThree(in Spreading s, ComplexF* z, float* spectrum)
    {
        int* terms = s.Terms;
        float* modes = s.Modes, weights = s.Weights;
        nint entry = 0;
        for (nint group = 0; group < s.Groups; group++)
        {
            ThreeSums low = default, high = default;
            for (nint end = s.Ends[group]; entry < end; entry++, modes += Modes, weights += ThreeSums.Count - 1)
            {
                Floats term = AllComplex(z + terms[entry]);
                Floats before = All(weights[0]), after = All(weights[1]);
                low.AddAround(term * LoadDoubled(modes), before, after);
                high.AddAround(term * LoadDoubled(modes + (Width / 2)), before, after);
            }

            float* corner = spectrum + ((nint)s.Corners[group] * Block);
            low.Flush(corner, s.Offsets);
            high.Flush(corner + Width, s.Offsets);
        }
    }

    /// <summary>Eighteen sums would not fit the registers, so each half of the blocks takes its turn.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void SpreadToNine(in Spreading s, ComplexF* z, float* spectrum)
    {
        const int Weights = (3 * ThreeSums.Count) - 1;
        int* terms = s.Terms;
        nint start = 0;
        for (nint group = 0; group < s.Groups; group++)
        {
            nint end = s.Ends[group];
            for (nint k = 0; k < Block; k += Width)
            {
                ThreeSums first = default, second = default, third = default;
                float* modes = s.Modes + (start * Modes) + (k / 2), weights = s.Weights + (start * Weights);
                for (nint entry = start; entry < end; entry++, modes += Modes, weights += Weights)
                {
                    Floats block = AllComplex(z + terms[entry]) * LoadDoubled(modes);
                    first.Add(block, All(weights[0]), All(weights[1]), All(weights[2]));
                    second.AddAround(block, All(weights[3]), All(weights[4]));
                    third.Add(block, All(weights[5]), All(weights[6]), All(weights[7]));
                }

                float* corner = spectrum + ((nint)s.Corners[group] * Block) + k;
                first.Flush(corner, s.Offsets);
                second.Flush(corner, s.Offsets + ThreeSums.Count);
                third.Flush(corner, s.Offsets + (2 * ThreeSums.Count));
            }

            start = end;
        }
    }

    private struct ThreeSums
    {
        public const int Count = 3;

        private Floats a, b, c;

        [MethodImpl(AggressiveInlining)]
        public void Add(Floats block, Floats first, Floats second, Floats third)
        {
            a = MulAdd(block, first, a);
            b = MulAdd(block, second, b);
            c = MulAdd(block, third, c);
        }

        /// <summary>For the three in the middle of a patch, where the weight is 1.</summary>
        [MethodImpl(AggressiveInlining)]
        public void AddAround(Floats block, Floats before, Floats after)
        {
            a = MulAdd(block, before, a);
            b += block;
            c = MulAdd(block, after, c);
        }

        [MethodImpl(AggressiveInlining)]
        public readonly void Flush(float* corner, int* offsets)
        {
            AddTo(corner + ((nint)offsets[0] * Block), a);
            AddTo(corner + ((nint)offsets[1] * Block), b);
            AddTo(corner + ((nint)offsets[2] * Block), c);
        }
    }
}
