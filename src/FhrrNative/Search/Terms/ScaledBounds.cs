using System.Runtime.CompilerServices;

namespace FhrrNative.Terms;

/// <summary>
/// The bounds in the search's own coordinates: offsets from their centre, in units over which the RMS of a·y is one
/// radian. Every axis then looks alike, and large coordinates lose nothing to single precision.
/// </summary>
internal sealed class ScaledBounds
{
    /// <summary>A point this many radians from an edge, a hundredth of a lobe, is as good as on it.</summary>
    public const double EdgeSlack = 0.02;

    // The first phase is rounded by 0.001 radians in double precision, and the second by 0.1 in single.
    private const double LargestPhase = 4e12, LargestSinglePhase = 4e6;

    // Bounds span a period when every element goes through whole cycles across them, to within this many.
    private const double PeriodTolerance = 2e-5;

    // No half-width is less, so that its square and its inverse stay finite.
    private const double LeastHalf = 1e-30;

    // A point may lie outside the bounds by this share of the largest phase, over all its axes.
    private const double OutsideShare = 0.25;

    // A coordinate within this share of the bounds is on them, to single precision.
    private const double OnEdge = 1 - 1e-7;

    // A climb ends within this many radians of its peak, so a point this near the end of a period is at its start.
    private const double SeamWidth = 2e-5;

    private readonly (double Lower, double Upper)[] ranges;

    /// <param name="space">The space.</param>
    /// <param name="bounds">A range for each of its axes.</param>
    /// <param name="spreads">The share of each axis's RMS phase that the objective sees, if not all of it.</param>
    /// <exception cref="ArgumentException">The bounds are too wide, or too far from the origin.</exception>
    public ScaledBounds(SspSpace space, Bounds bounds, double[]? spreads = null)
    {
        ranges = [.. bounds.Ranges];
        Axes = space.Axes;
        Centre = [.. ranges.Select(range => range.Lower + ((range.Upper - range.Lower) / 2))];
        space.CheckPoint(Centre, nameof(bounds));
        Unit = new double[Axes];
        Half = new double[Axes];
        Wraps = new bool[Axes];
        for (int j = 0; j < Axes; j++)
        {
            double width = ranges[j].Upper - ranges[j].Lower;
            (double most, double misfit) = Cycles(space.ScaledPhases.AsSpan(j * space.Size, space.Size), width);
            Unit[j] = space.LobeWidths[j] / SspSpace.LobeInRadians / (spreads?[j] ?? 1);
            Half[j] = Math.Max(width / 2 / Unit[j], LeastHalf);
            Wraps[j] = Math.Round(most) >= 1 && misfit < PeriodTolerance;
            Reach += most * Math.PI;
        }

        if (!(Reach <= LargestPhase))
        {
            throw new ArgumentException(
                "The bounds span more than about 2e12 lobes. Narrow them, or use a larger length scale.",
                nameof(bounds));
        }
    }

    public int Axes { get; }

    public double[] Centre { get; }

    public double[] Unit { get; }

    public double[] Half { get; }

    /// <summary>The axes whose two ends have the same encoding.</summary>
    public bool[] Wraps { get; }

    /// <summary>No element cycles further than this between the centre and a corner.</summary>
    public double Reach { get; }

    /// <exception cref="ArgumentException">
    /// The bounds are too wide for a method that forms phases as floats.
    /// </exception>
    public void RequireSinglePrecision()
    {
        if (Reach > LargestSinglePhase)
        {
            throw new ArgumentException(
                "The bounds span more than about two million lobes. Narrow them, or use the auto method.");
        }
    }

    public bool Contains(ReadOnlySpan<double> y)
    {
        for (int j = 0; j < Axes; j++)
        {
            if (Math.Abs(y[j]) > Half[j] && !Wraps[j])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether an offset can lead from a point of the bounds to within a margin of another.</summary>
    public bool Spans(double[] offset, double margin) =>
        Enumerable.Range(0, Axes).All(j => Wraps[j] || Math.Abs(offset[j]) <= (2 * Half[j]) + margin);

    public bool IsOnEdge(int axis, double y) => Math.Abs(y) >= Half[axis] * OnEdge && !Wraps[axis];

    /// <summary>The nearest coordinate inside the bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Confine(int axis, double y) => Math.Abs(y) <= Half[axis] ? y : BringBack(axis, y);

    /// <summary>Moves a point to the nearest one inside the bounds.</summary>
    public void Confine(Span<double> y)
    {
        for (int j = 0; j < Axes; j++)
        {
            y[j] = Confine(j, y[j]);
        }
    }

    /// <summary>The shortest offset from <paramref name="b"/> to <paramref name="a"/>.</summary>
    public double Offset(int axis, double a, double b) => Wraps[axis] ? Confine(axis, a - b) : a - b;

    /// <summary>One of the user's coordinates, inside the bounds or not.</summary>
    public double FromUser(int axis, double x) => (x - Centre[axis]) / Unit[axis];

    /// <summary>The nearest point inside the bounds to one of the user's.</summary>
    public void FromUser(ReadOnlySpan<double> point, Span<double> y)
    {
        for (int j = 0; j < Axes; j++)
        {
            y[j] = Confine(j, FromUser(j, point[j]));
        }
    }

    /// <summary>
    /// Converts a point that may lie outside the bounds, though not so far that phases lose their meaning.
    /// </summary>
    public void Place(ReadOnlySpan<double> point, Span<double> y)
    {
        for (int j = 0; j < Axes; j++)
        {
            y[j] = FromUser(j, point[j]);
            if (Math.Abs(y[j]) > Half[j] + (OutsideShare * LargestSinglePhase / Axes))
            {
                throw new ArgumentException($"Coordinate {j} is too far outside the bounds.", nameof(point));
            }
        }
    }

    /// <summary>The user's coordinate, inside the bounds or not.</summary>
    public double ToUser(int axis, double y) => Centre[axis] + (y * Unit[axis]);

    public void ToUser(ReadOnlySpan<double> y, Span<double> point)
    {
        for (int j = 0; j < Axes; j++)
        {
            bool endsPeriod = Wraps[j] && y[j] > (Half[j] * OnEdge) - SeamWidth;
            point[j] = endsPeriod ? ranges[j].Lower : Math.Clamp(ToUser(j, y[j]), ranges[j].Lower, ranges[j].Upper);
        }
    }

    private double BringBack(int axis, double y) =>
        Wraps[axis] ? Math.IEEERemainder(y, 2 * Half[axis]) : Math.CopySign(Half[axis], y);

    /// <summary>The most cycles of any element across a width, and the furthest from a whole number.</summary>
    private static (double Most, double Misfit) Cycles(ReadOnlySpan<double> phases, double width)
    {
        double most = 0, misfit = 0;
        foreach (double phase in phases)
        {
            double cycles = Math.Abs(phase) * width / Math.Tau;
            most = Math.Max(most, cycles);
            misfit = Math.Max(misfit, Math.Abs(cycles - Math.Round(cycles)));
        }

        return (most, misfit);
    }
}
