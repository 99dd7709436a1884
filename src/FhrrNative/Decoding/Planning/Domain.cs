namespace FhrrNative.Decoding;

/// <summary>
/// The bounds in the search's own coordinates: offsets from their centre, in units that turn the RMS element by one
/// radian. Every axis then looks alike, and large coordinates lose nothing to single precision.
/// </summary>
internal sealed class Domain
{
    // The kernel forms phases in single precision, which at this many radians is a tenth of a radian out.
    private const double LargestPhase = 4e6;

    // Bounds span a whole period when they turn every element by whole turns, to this many turns.
    private const double PeriodTolerance = 2e-5;

    private readonly Bounds bounds;

    public Domain(SspSpace space, Bounds bounds)
    {
        this.bounds = bounds;
        Axes = space.Axes;
        Centre = [.. bounds.Ranges.Select(range => range.Lower + ((range.Upper - range.Lower) / 2))];
        space.CheckPoint(Centre, nameof(bounds));
        (Unit, Half, Wraps) = (new double[Axes], new double[Axes], new bool[Axes]);
        for (int j = 0; j < Axes; j++)
        {
            double width = bounds.Ranges[j].Upper - bounds.Ranges[j].Lower, fastest = 0, misfit = 0;
            foreach (double phase in space.ScaledPhases.AsSpan(j * space.Size, space.Size))
            {
                double turns = Math.Abs(phase) * width / Math.Tau;
                fastest = Math.Max(fastest, turns);
                misfit = Math.Max(misfit, Math.Abs(turns - Math.Round(turns)));
            }

            Unit[j] = space.LobeWidths[j] / SspSpace.LobeInRadians;
            Half[j] = Math.Max(width / 2 / Unit[j], 1e-30);
            Wraps[j] = fastest > 0.5 && misfit < PeriodTolerance;
            Reach += fastest * Math.PI;
        }

        if (!(Reach <= LargestPhase))
        {
            throw new ArgumentException(
                "The bounds span more than about two million lobes. Narrow them, or use a larger length scale.",
                nameof(bounds));
        }
    }

    public int Axes { get; }

    public double[] Centre { get; }

    public double[] Unit { get; }

    public double[] Half { get; }

    /// <summary>The axes whose two ends have the same encoding.</summary>
    public bool[] Wraps { get; }

    /// <summary>No element turns further than this between the centre and a corner.</summary>
    public double Reach { get; }

    /// <summary>The nearest coordinate inside the bounds.</summary>
    public double Confine(int axis, double y) => Math.Abs(y) <= Half[axis] ? y
        : Wraps[axis] ? Math.IEEERemainder(y, 2 * Half[axis])
        : Math.CopySign(Half[axis], y);

    /// <summary>The shortest offset from <paramref name="b"/> to <paramref name="a"/>.</summary>
    public double Offset(int axis, double a, double b) => Wraps[axis] ? Confine(axis, a - b) : a - b;

    public void FromUser(ReadOnlySpan<double> point, Span<double> y)
    {
        for (int j = 0; j < Axes; j++)
        {
            y[j] = Confine(j, (point[j] - Centre[j]) / Unit[j]);
        }
    }

    /// <summary>
    /// Converts a point that may lie outside the bounds, though not so far that phases lose their meaning.
    /// </summary>
    public void Place(ReadOnlySpan<double> point, Span<double> y)
    {
        for (int j = 0; j < Axes; j++)
        {
            y[j] = (point[j] - Centre[j]) / Unit[j];
            if (Math.Abs(y[j]) > Half[j] + (LargestPhase / Axes / 4))
            {
                throw new ArgumentException($"Coordinate {j} is too far outside the bounds.", nameof(point));
            }
        }
    }

    public void ToUser(ReadOnlySpan<double> y, Span<double> point)
    {
        for (int j = 0; j < Axes; j++)
        {
            (double lower, double upper) = bounds.Ranges[j];
            point[j] = Math.Clamp(Centre[j] + (y[j] * Unit[j]), lower, upper);
        }
    }
}
