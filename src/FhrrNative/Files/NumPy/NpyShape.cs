namespace FhrrNative.Files;

/// <summary>
/// An array of any number of dimensions, seen as rows along its last one. Past two dimensions, those of length 1 are
/// ignored, and a last one of 2 holds real and imaginary parts, unless it is the width that the caller expects.
/// </summary>
internal sealed class NpyShape
{
    private readonly long[] stated;
    private readonly long[] outer;

    public NpyShape(NpyHeader header, ArrayReaderOptions options)
    {
        stated = header.Shape;
        int? expected = options.Transpose ? null : options.ExpectedColumns;
        long[] lengths = stated.Length > 2
            ? [.. stated.Where((length, axis) => length != 1 || (expected == 1 && axis == stated.Length - 1))]
            : stated;
        HasPairs = lengths is [_, _, .., 2] && header.Kind != 'c' && expected != 2 && !options.Transpose;
        lengths = HasPairs ? lengths[..^1] : lengths;
        lengths = options.Transpose && lengths is [long m, long n] ? [n, m] : lengths;
        outer = [.. lengths.SkipLast(1)];
        Columns = lengths.LastOrDefault(1);
        Rows = outer.Aggregate(1L, (rows, length) => long.CreateSaturating((Int128)rows * length));
    }

    public long Rows { get; }

    public long Columns { get; }

    /// <summary>Whether each element is two items of the array.</summary>
    public bool HasPairs { get; }

    /// <summary>Whether the rows come from more than one dimension.</summary>
    public bool IsStack => outer.Length > 1;

    /// <summary>Where a row lies in a column of a Fortran-order array, whose first index runs fastest.</summary>
    public int RowInColumnOrder(int row)
    {
        long rest = row, place = 0;
        for (int axis = outer.Length - 1; axis >= 0; axis--)
        {
            place = (place * outer[axis]) + (rest % outer[axis]);
            rest /= outer[axis];
        }

        return (int)place;
    }

    public override string ToString() => $"({string.Join(", ", stated)})";
}
