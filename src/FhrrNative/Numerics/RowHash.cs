namespace FhrrNative.Numerics;

/// <summary>Hashes rows of integers so widely that equal hashes can be taken for equal rows.</summary>
internal static class RowHash
{
    public static ulong Of(ReadOnlySpan<long> row)
    {
        ulong hash = 0;
        foreach (long value in row)
        {
            hash = new SeededRandom((long)hash ^ value).NextBits();
        }

        return hash;
    }
}
