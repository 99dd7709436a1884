namespace FhrrNative.MathNet;

/// <summary>The evenly spaced points that a baseline may answer with, and the judgement of its answer.</summary>
internal sealed class Lattice
{
    // Keeps the upper bound on the lattice when the range is a whole number of steps but for rounding.
    private const double RoundingSlack = 1e-9;

    private readonly SspDecoder judge;
    private readonly double[] steps;

    public Lattice(SspSpace space, Bounds bounds, double spacing)
    {
        if (!(spacing > 0 && double.IsFinite(spacing)))
        {
            throw new ArgumentOutOfRangeException(nameof(spacing), "The spacing must be positive and finite.");
        }

        // The judge never searches, so it gets the cheapest plan there is: a grid of one node.
        judge = new(space, bounds, new() { Method = DecodeMethod.Grid, GridSpacing = double.MaxValue });
        steps = [.. space.LengthScales.Select(scale => Math.Min(spacing * scale, double.MaxValue))];
        Counts = [.. steps.Select((step, j) => Math.Floor((Width(j) / step) + RoundingSlack) + 1)];
    }

    public SspSpace Space => judge.Space;

    /// <summary>The number of ticks on each axis, which may be too many for an integer.</summary>
    public double[] Counts { get; }

    public double Width(int axis) => judge.Bounds.Ranges[axis].Upper - judge.Bounds.Ranges[axis].Lower;

    public double[] Point(int[] ticks) => [.. ticks.Select((tick, j) =>
        Math.Min(judge.Bounds.Ranges[j].Lower + (tick * steps[j]), judge.Bounds.Ranges[j].Upper))];

    /// <summary>The encoding of a tick of one axis, with the other coordinates zero.</summary>
    public FhrrVector EncodeTick(int axis, int tick) =>
        EncodeAlong(axis, judge.Bounds.Ranges[axis].Lower + (tick * steps[axis]));

    /// <summary>The encoding of a move along one axis.</summary>
    public FhrrVector EncodeSteps(int axis, int count) => EncodeAlong(axis, count * steps[axis]);

    public FhrrVector Read(VectorView vector) => vector.Length == Space.Size
        ? FhrrVector.From(vector, Space.Spectrum)
        : throw new ArgumentException(
            $"The vector has {vector.Length} elements, but the space has {Space.Size}.", nameof(vector));

    public DecodeResult Assess(VectorView vector, int[] ticks) => judge.Assess(vector, Point(ticks));

    private FhrrVector EncodeAlong(int axis, double coordinate)
    {
        var point = new double[Space.Axes];
        point[axis] = coordinate;
        return Space.Encode(point);
    }
}
