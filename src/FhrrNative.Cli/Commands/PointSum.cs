using FhrrNative.Algebra;
using FhrrNative.Cli.Input;
using FhrrNative.Cli.Output;
using FhrrNative.Primitives;

namespace FhrrNative.Cli.Commands;

/// <summary>Sums the encodings of a file's points, a block at a time.</summary>
/// <param name="space">The space of the points.</param>
/// <param name="points">Their rows. One that is longer than a point ends with its weight.</param>
/// <param name="weights">The weights, if they have a file of their own.</param>
internal sealed class PointSum(SspSpace space, RowSource points, WeightSource? weights)
{
    // A sum is made of blocks of this many coordinates, each of which pays for one grid.
    private const int SummedValues = 1 << 20;

    private long done;

    /// <summary>Whether the count of the weights showed that the first was a header.</summary>
    public bool HadHeader { get; private set; }

    public FhrrVector Run(ProgressBar progress)
    {
        WideSum total = Sum([], []), belowHeader = total;
        double[] block = [];
        int most = SummedValues / space.Axes;
        for (int count = points.Read(ref block, most); count > 0; count = points.Read(ref block, most))
        {
            (double[] own, double[]? shifted) = weights?.Take(count) ?? (TakeLastColumn(block, count), null);
            ReadOnlySpan<double> coordinates = block.AsSpan(0, count * space.Axes);
            total = total.Add(Sum(coordinates, own));
            belowHeader = shifted is null ? belowHeader : belowHeader.Add(Sum(coordinates, shifted));
            done += count;
            progress.Show(done, points.FractionAfter);
        }

        HadHeader = weights?.Finish() == true;
        return (HadHeader ? belowHeader : total).ToVector();
    }

    /// <summary>Takes any weights out of a block, and closes up its points.</summary>
    private double[] TakeLastColumn(double[] block, int count)
    {
        int axes = space.Axes;
        var last = new double[points.Width > axes ? count : 0];
        for (int row = 0; row < last.Length; row++)
        {
            last[row] = double.IsFinite(block[(row * points.Width) + axes])
                ? block[(row * points.Width) + axes]
                : throw new UsageException($"{points.Name}: row {done + row + 1}: the weight is not finite.");
            Array.Copy(block, row * points.Width, block, row * axes, axes);
        }

        return last;
    }

    private WideSum Sum(ReadOnlySpan<double> coordinates, double[] factors)
    {
        try
        {
            return space.SumOfEncodings(Backends.Get(Backend.Auto), coordinates, factors, default);
        }
        catch (ArgumentException error)
        {
            throw new UsageException($"{points.Name}: with row {done + 1} as point 0: {ErrorText.Of(error)}");
        }
    }
}
