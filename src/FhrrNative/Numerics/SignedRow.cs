using System.Diagnostics;

namespace FhrrNative.Numerics;

/// <summary>A row of phases, or its negative. The element of a negated row is conjugated.</summary>
internal readonly record struct SignedRow
{
    // A negated row k is kept as ~k, so that a table of these is as small as one of indices.
    private readonly int code;

    public SignedRow(int row, bool isNegated)
    {
        Debug.Assert(row >= 0, "Rows are counted from 0.");
        code = isNegated ? ~row : row;
    }

    public int Row => IsNegated ? ~code : code;

    public bool IsNegated => code < 0;

    public int Sign => IsNegated ? -1 : 1;
}
