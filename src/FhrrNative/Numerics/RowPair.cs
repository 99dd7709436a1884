namespace FhrrNative.Numerics;

/// <summary>A coupling: the phases of one row less those of a signed row. With a negated row, it is a sum.</summary>
internal readonly record struct RowPair(int First, SignedRow Second);
