namespace FhrrNative.Cli.Input;

/// <summary>Deals out a file's numbers, one for each point, in blocks of whatever length the points have.</summary>
/// <param name="rows">The numbers.</param>
/// <param name="mayHaveHeader">The first is a 0 that may be the column's name. Only their count can tell.</param>
internal sealed class WeightSource(RowSource rows, bool mayHaveHeader)
{
    private double[] block = [];
    private int start, end;
    private long taken;

    /// <summary>The next weights and, if the first number may be a header, those that it would give.</summary>
    public (double[] Weights, double[]? BelowHeader) Take(int count)
    {
        var weights = new double[count];
        for (int i = 0; i < count; i++)
        {
            weights[i] = Peek()
                ?? throw new UsageException($"{rows.Name}: it has {taken} weights, but there are more points.");
            start++;
            taken++;
        }

        return (weights, mayHaveHeader ? [.. weights.AsSpan(1), Peek() ?? 0] : null);
    }

    /// <summary>Refuses a file that has weights left.</summary>
    /// <returns>Whether the first number has proved to be a header.</returns>
    public bool Finish()
    {
        bool hasHeader = mayHaveHeader && Peek() is not null;
        start += hasHeader ? 1 : 0;
        return Peek() is null
            ? hasHeader
            : throw new UsageException($"{rows.Name}: it has more weights than the {taken} points.");
    }

    private double? Peek()
    {
        if (start == end)
        {
            (start, end) = (0, rows.Read(ref block, rows.BlockRows));
        }

        return start == end ? null
            : double.IsFinite(block[start]) ? block[start]
            : throw new UsageException($"{rows.Name}: row {taken + 1}: the weight is not finite.");
    }
}
