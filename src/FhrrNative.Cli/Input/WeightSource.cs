namespace FhrrNative.Cli.Input;

/// <summary>Deals out a file's numbers, one for each point, in blocks of whatever length the points have.</summary>
internal sealed class WeightSource(RowSource rows)
{
    private double[] block = [];
    private int start, end;
    private long taken;

    public double[] Take(int count)
    {
        var weights = new double[count];
        for (int i = 0; i < count; i++, taken++)
        {
            if (!HasMore())
            {
                throw new UsageException($"{rows.Name}: it has {taken} weights, but there are more points.");
            }

            weights[i] = double.IsFinite(block[start])
                ? block[start++]
                : throw new UsageException($"{rows.Name}: row {taken + 1}: the weight is not finite.");
        }

        return weights;
    }

    /// <summary>Refuses a file that has weights left.</summary>
    public void Finish()
    {
        if (HasMore())
        {
            throw new UsageException($"{rows.Name}: it has more weights than the {taken} points.");
        }
    }

    private bool HasMore()
    {
        if (start == end)
        {
            (start, end) = (0, rows.Read(ref block, rows.BlockRows));
        }

        return start < end;
    }
}
