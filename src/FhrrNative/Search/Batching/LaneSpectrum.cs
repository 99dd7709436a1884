using System.Numerics;
using FhrrNative.Fourier;
using FhrrNative.Kernels;
using FhrrNative.Terms;
using static FhrrNative.Kernels.NativeMethods;
using Form = (int Source, System.Numerics.Complex Weight)[];

namespace FhrrNative.Batching;

/// <summary>
/// The terms of a real vector in each lane, for an even or a prime size n whose half h has only small factors. Pairs of
/// values are transformed as h complex numbers, and each result is a linear form in four of the real numbers that
/// leaves. Immutable.
/// </summary>
/// <remarks>
/// A prime size takes Rader's method. For a primitive root g, the values x[g^p] are convolved with
/// b[m] = cos θ + sin θ, where θ = 2π g^−m / n. That gives y, by a second transform, and the bin of frequency g^−q is
/// x[0] + (1 − i) y[q] / 2 + (1 + i) y[q + h] / 2.
/// </remarks>
internal sealed unsafe class LaneSpectrum
{
    private static readonly Complex I = Complex.ImaginaryOne;

    private readonly fhrr_isa isa;
    private readonly int size, half, width;
    private readonly LaneFourier fourier;
    private readonly Forms? convolution;
    private readonly Forms terms;

    private LaneSpectrum(LanePlan plan)
    {
        DirectObjective objective = plan.Search.Objective;
        (isa, width, size, half) = (plan.Isa, plan.Width, objective.Space.Size, objective.Space.Size / 2);
        fourier = new(isa, width, half);
        int[] places;
        Func<int, Form> bin;
        Form realBins;
        if (size % 2 == 0)
        {
            places = [.. Enumerable.Range(0, size)];
            bin = k => OfHalves(k, 1, ComplexFourier.Root(k, size));
            realBins = OfHalves(0, 1 + I, 1 - I);
        }
        else
        {
            // x[g^p] is real number p, and x[0] comes after them all.
            int[] powers = RaderFourier.PowersOfPrimitiveRoot(size);
            places = [2 * half, .. Enumerable.Range(0, 2 * half).OrderBy(p => powers[p])];
            convolution = Convolution(objective.Kernel, powers);
            bin = k => [(places[0], 1), (Y(-places[k]), (1 - I) / 2), (Y(half - places[k]), (1 + I) / 2), (0, 0)];
            realBins = [(places[0], 1), (0, 1), (1, 1), (0, 0)];
        }

        Places = new(places);
        Form[] forms = [.. new Form[plan.Terms.Places.Length], realBins];
        for (int k = 0; k < plan.Terms.Places.Length; k++)
        {
            Complex shift = objective.Shift is { Planes: var by } ? new Complex(by.Real[k], by.Imaginary[k]) : 1;
            Form form = bin(objective.Layout.Rows[k] - objective.Layout.ZeroAt);
            forms[plan.Terms.Places[k]] = [.. form.Select(entry => (entry.Source, entry.Weight * shift))];
        }

        terms = new(forms);
    }

    /// <summary>Where each of a vector's values must be put.</summary>
    public PinnedBuffer<int> Places { get; }

    /// <summary>The real numbers that each lane needs room for.</summary>
    public int Scratch => convolution is null ? size : SecondTransform + (2 * half);

    private int SecondTransform => size + 1;

    /// <returns>Null if the basis is not that of real vectors, or their size does not suit.</returns>
    public static LaneSpectrum? For(LanePlan plan)
    {
        int size = plan.Search.Objective.Space.Size;
        bool suits = (size % 2 == 0 || RaderFourier.IsOddPrime(size)) && LaneFourier.Takes(size / 2);
        return plan.Search.Objective.Layout.HasEveryBin && suits ? new(plan) : null;
    }

    /// <summary>Writes the terms, and then the bins of frequency 0 and n / 2 as one more complex number.</summary>
    public void Transform(float* values, float* z)
    {
        fourier.Forward(values);
        if (convolution is not null)
        {
            float* second = values + (SecondTransform * width);
            convolution.Combine(isa, values, second);
            fourier.Forward(second);
        }

        terms.Combine(isa, values, z);
    }

    /// <summary>A combination of the spectra of the even values and of the odd ones, at one frequency.</summary>
    private Form OfHalves(int k, Complex ofEven, Complex ofOdd)
    {
        int own = 2 * fourier.PlaceOf(k), mirror = 2 * fourier.PlaceOf(half - k);
        Complex a = (ofEven - (I * ofOdd)) / 2, b = (ofEven + (I * ofOdd)) / 2;
        return [(own, a), (own + 1, I * a), (mirror, b), (mirror + 1, -I * b)];
    }

    /// <summary>The spectrum of the pairs y[2j] + i y[2j + 1], over h.</summary>
    private Forms Convolution(Kernel kernel, int[] powers)
    {
        Complex[] SpectrumOfB(int first)
        {
            IEnumerable<Complex> roots = Enumerable.Range(0, half)
                .Select(j => ComplexFourier.Root(powers[Wrap(-first - (2 * j))], size));
            var spectrum = new ComplexF[half];
            HrrTransform.ToFhrr(kernel, [.. roots.Select(z => (float)(z.Real - z.Imaginary))], default, spectrum);
            return Array.ConvertAll(spectrum, z => (Complex)z / half);
        }

        Complex[] before = SpectrumOfB(-1), even = SpectrumOfB(0), odd = SpectrumOfB(1);
        return new([.. even.Select((_, k) => OfHalves(k, even[k] + (I * odd[k]), before[k] + (I * even[k])))]);
    }

    /// <summary>Where y[m] lies. A forward transform is the inverse one, backwards.</summary>
    private int Y(int m) => SecondTransform + (2 * fourier.PlaceOf(half - (Wrap(m) / 2))) + (m & 1);

    private int Wrap(int exponent) => (exponent + (2 * half)) % (2 * half);

    private sealed class Forms(Form[] forms)
    {
        private readonly int count = forms.Length;
        private readonly PinnedBuffer<int> sources = new([.. forms.SelectMany(form => form, (_, each) => each.Source)]);
        private readonly PinnedBuffer<ComplexF> weights =
            new([.. forms.SelectMany(form => form, (_, each) => (ComplexF)each.Weight)]);

        public void Combine(fhrr_isa isa, float* x, float* z) =>
            fhrr_lane_combine(isa, count, sources.Pointer, (float*)weights.Pointer, x, z);
    }
}
