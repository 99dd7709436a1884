using FhrrNative.Cli.Input;

namespace FhrrNative.Cli.Decoding;

/// <summary>Keeps a few vectors, evenly spaced over a file whose length is not known in advance.</summary>
internal sealed class RowSample
{
    // Enough to tell whether most rows would match, even where that is only two in three.
    private const int MostRows = 32;

    // 16 MiB, for very long vectors.
    private const int MostValues = 1 << 21;

    private readonly List<double[]> rows = [];
    private (VectorForm Form, int Size) shape;
    private long offered;
    private long spacing = 1;

    public bool IsEmpty => rows.Count == 0;

    public void Offer(VectorBatch batch, int row)
    {
        if (offered++ % spacing != 0)
        {
            return;
        }

        shape = (batch.Form, batch.Size);
        rows.Add(batch.CopyRow(row));
        if (rows.Count > Math.Clamp(MostValues / rows[0].Length, 2, MostRows))
        {
            double[][] kept = [.. rows.Where((_, i) => i % 2 == 0)];
            rows.Clear();
            rows.AddRange(kept);
            spacing *= 2;
        }
    }

    public VectorBatch ToBatch() =>
        new(rows.SelectMany(row => row).ToArray(), shape.Form, shape.Size, 0, rows.Count);
}
