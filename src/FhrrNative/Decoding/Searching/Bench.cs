using System.Runtime.Intrinsics.X86;
using FhrrNative.Kernels;
using FhrrNative.Primitives;

namespace FhrrNative.Decoding;

/// <summary>One thread's vector, its residual and the operations on them, with a count of the work done.</summary>
internal sealed unsafe class Bench
{
    // Past this many radians, single-precision phases would cost the direct objective its last digits.
    private const double FarPhase = 20_000;

    // Cache lines to ask for before each pass: few enough that they all load while it computes.
    private const int PrefetchLines = 44;

    private readonly PinnedBuffer<float> memory;
    private readonly Kernel kernel;
    private readonly TermSet direct;
    private readonly float* subset, point, turned;
    private readonly ComplexF* joined;
    private readonly bool far;
    private byte* upcoming, upcomingEnd;
    private TermSet? gathered;
    private float* gatheredFrom, joinedFrom;

    public Bench(Plan plan)
    {
        (Plan, kernel, direct, far) = (plan, plan.Kernel, plan.Direct, plan.Domain.Reach > FarPhase);
        int planes = 2 * direct.Stride;
        memory = new((4 * planes) + (2 * plan.LargestSubset) + Limits.MaxAxes);
        Vector = memory.Pointer;
        Residual = Vector + planes;
        turned = Residual + planes;
        joined = (ComplexF*)(turned + planes);
        subset = turned + (2 * planes);
        point = subset + (2 * plan.LargestSubset);
    }

    public Plan Plan { get; }

    /// <summary>The direct terms' planes, shifted to the centre of the bounds.</summary>
    public float* Vector { get; }

    /// <summary>The same, less the points found so far.</summary>
    public float* Residual { get; }

    /// <summary>The RMS modulus of <see cref="Vector"/>: the height of a peak of similarity 1.</summary>
    public double Rms { get; private set; }

    /// <summary>Terms evaluated since the vector was loaded.</summary>
    public double Work { get; set; }

    public CancellationToken Cancellation { get; set; }

    /// <summary>Notes that <see cref="Vector"/> holds new terms with this energy.</summary>
    public void Loaded(double energy)
    {
        Rms = Math.Sqrt(energy / direct.Count);
        gathered = null;
        joinedFrom = null;
    }

    /// <summary>
    /// Names the next vector of a batch, so that it is fetched from memory while this one is decoded.
    /// </summary>
    public void Expect(byte* start, byte* end)
    {
        upcoming = start;
        upcomingEnd = end;
    }

    /// <summary>Loads the encoding of the centre, whose objective is the similarity kernel of the basis.</summary>
    public void LoadOrigin()
    {
        new Span<float>(Vector, direct.Count).Fill(1);
        Loaded(direct.Count);
    }

    /// <summary>Forms a set's terms from direct planes. They last until another subset is gathered.</summary>
    public float* Gather(TermSet set, float* planes)
    {
        if (set.First is not { } first)
        {
            return planes;
        }

        if (set == gathered && planes == gatheredFrom)
        {
            return subset;
        }

        float* re = subset, im = subset + set.Stride, sourceIm = planes + direct.Stride;
        if (set.Second is null)
        {
            for (int k = 0; k < first.Length; k++)
            {
                re[k] = planes[first[k]];
                im[k] = sourceIm[first[k]];
            }
        }
        else
        {
            for (int k = joinedFrom == planes ? direct.Count : 0; k < direct.Count; k++)
            {
                joined[k] = new(planes[k], sourceIm[k]);
            }

            joinedFrom = planes;
            fixed (int* left = first, right = set.Second)
            fixed (float* signs = set.Signs)
            {
                kernel.Couple(set.Count, joined, left, right, signs, re, im);
            }
        }

        for (int k = set.Count; k < set.Stride; k++)
        {
            re[k] = im[k] = 0;
        }

        gathered = set;
        gatheredFrom = planes;
        Work += set.Count;
        return subset;
    }

    /// <summary>One pass. <paramref name="y"/> is first rounded to where the pass is really made.</summary>
    public void Evaluate(TermSet set, float* planes, double[] y, bool curvature, double* sums)
    {
        Work += set.Count;
        byte* line = upcoming;
        for (int i = 0; Sse.IsSupported && i < PrefetchLines && line < upcomingEnd; i++, line += 64)
        {
            Sse.Prefetch1(line);
        }

        upcoming = line;
        if (far && set == direct)
        {
            EncodeExactly(y, -1);
            kernel.Split(set.Count, joined, planes, planes + set.Stride, turned, turned + set.Stride);
            planes = turned;
            new Span<float>(point, y.Length).Clear();
        }
        else
        {
            for (int j = 0; j < y.Length; j++)
            {
                y[j] = point[j] = (float)y[j];
            }
        }

        kernel.Objective(set.Over(planes), point, curvature, sums);
    }

    /// <summary>destination = source − weight × the encoding of <paramref name="y"/>.</summary>
    public void Subtract(float* source, double[] y, double weight, float* destination)
    {
        int stride = direct.Stride;
        if (far)
        {
            EncodeExactly(y, 1);
            for (int k = 0; k < direct.Count; k++)
            {
                destination[k] = source[k] - ((float)weight * joined[k].Real);
                destination[stride + k] = source[stride + k] - ((float)weight * joined[k].Imaginary);
            }
        }
        else
        {
            for (int j = 0; j < y.Length; j++)
            {
                point[j] = (float)y[j];
            }

            kernel.Subtract(
                direct.Over(source).Slice(0, direct.Count), point, (float)weight, destination, destination + stride);
        }

        gathered = null;
        joinedFrom = null;
        Work += direct.Count;
    }

    /// <summary>The sum of squared moduli of a set's planes.</summary>
    public double Energy(TermSet set, float* planes)
    {
        double* sums = stackalloc double[4];
        kernel.Dot(set.Stride, (ComplexF*)planes, (ComplexF*)planes, sums);
        return sums[2];
    }

    private void EncodeExactly(double[] y, int sign)
    {
        double* signed = stackalloc double[Limits.MaxAxes];
        for (int j = 0; j < y.Length; j++)
        {
            signed[j] = sign * y[j];
        }

        fixed (double* phases = Plan.Layout.Phases)
        {
            kernel.Encode(direct.Count, y.Length, phases, signed, joined);
        }

        joinedFrom = null;
    }
}
