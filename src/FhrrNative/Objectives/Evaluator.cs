using FhrrNative.Kernels;

namespace FhrrNative.Objectives;

/// <summary>One thread's passes over a vector's terms. Pointers go no further up than here.</summary>
internal sealed unsafe class Evaluator(DirectObjective objective, WorkMeter meter, Prefetcher prefetcher)
{
    private readonly Kernel kernel = objective.Kernel;
    private readonly TermSet direct = objective.Terms;
    private readonly PinnedBuffer<double> sums = new(Kernel.SumCount(objective.Axes));
    private readonly PinnedBuffer<float> point = new(objective.Axes);
    private readonly PlaneBuffer unwound = new(objective.Terms.Count);
    private readonly ExactPhasors? far = objective.IsFar ? new(objective) : null;

    /// <summary>One pass. <paramref name="y"/> is first rounded to where the pass is really made.</summary>
    /// <returns>Sums that last until the next pass.</returns>
    public ObjectiveSums Evaluate(TermSet set, Planes values, Span<double> y, bool curvature)
    {
        meter.Add(set.Count);
        prefetcher.Step();
        if (far is not null && set == direct)
        {
            values = far.Unwind(values, y, unwound.Planes);
            point.Span.Clear();
        }
        else
        {
            for (int j = 0; j < y.Length; j++)
            {
                point.Pointer[j] = (float)y[j];
                y[j] = point.Pointer[j];
            }
        }

        kernel.Objective(set.Over(values), point.Pointer, curvature, sums.Pointer);
        return new(sums.Span, y.Length);
    }

    /// <summary>The mean direct objective at a point.</summary>
    public double HeightAt(Planes values, Span<double> y) =>
        Evaluate(direct, values, y, curvature: false).Value / direct.Count;

    /// <summary>The similarity of two points' encodings.</summary>
    public double Likeness(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Span<double> offset = stackalloc double[a.Length];
        for (int j = 0; j < offset.Length; j++)
        {
            offset[j] = a[j] - b[j];
        }

        return HeightAt(objective.Origin.Planes, offset);
    }

    /// <returns>The direct terms z·exp(−i a·y), which last until the next call or pass.</returns>
    public Planes Unwind(Planes values, ReadOnlySpan<double> y)
    {
        bool moves = false;
        foreach (double coordinate in y)
        {
            moves |= coordinate != 0;
        }

        if (!moves)
        {
            return values;
        }

        meter.Add(direct.Count);
        if (far is not null)
        {
            return far.Unwind(values, y, unwound.Planes);
        }

        Narrow(y);
        kernel.Rotate(direct.Over(values), 1, point.Pointer, unwound.Planes.Re);
        return unwound.Planes;
    }

    /// <summary>destination = source − weight × the encoding of <paramref name="y"/>. They may be the same.</summary>
    public void Subtract(Planes source, ReadOnlySpan<double> y, double weight, Planes destination)
    {
        meter.Add(direct.Count);
        if (far is not null)
        {
            far.Subtract(source, y, (float)weight, destination);
            return;
        }

        Narrow(y);
        Terms unpadded = direct.Over(source).Slice(0, direct.Count);
        kernel.Subtract(unpadded, point.Pointer, (float)weight, destination.Re, destination.Im);
    }

    /// <summary>The sum of squared moduli. The planes lie end to end, and it matters not how floats pair up.</summary>
    public double Energy(Planes values) => kernel.Energy(values.Stride, (ComplexF*)values.Re);

    /// <summary>Direct terms with their RMS modulus.</summary>
    public Signal Measure(Planes values) => new(values, Math.Sqrt(Energy(values) / direct.Count));

    private void Narrow(ReadOnlySpan<double> y)
    {
        for (int j = 0; j < y.Length; j++)
        {
            point.Pointer[j] = (float)y[j];
        }
    }
}
