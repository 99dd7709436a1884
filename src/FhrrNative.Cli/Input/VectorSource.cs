using System.Diagnostics;
using System.Numerics;

namespace FhrrNative.Cli.Input;

/// <summary>Streams a file's rows as batches of vectors.</summary>
internal sealed class VectorSource(RowSource rows, SspSpace space, bool phases)
{
    // Batches double while they take less than this, so that the progress bar moves however slow a decode is.
    private static readonly TimeSpan BatchTime = TimeSpan.FromSeconds(0.1);

    private float[] singles = [];
    private double[] doubles = [];
    private float[] wholeSingles = [];
    private double[] wholeDoubles = [];

    public RowSource Rows => rows;

    public VectorForm Form { get; } = !rows.IsComplex ? (phases ? VectorForm.Phases : VectorForm.Hrr)
        : phases ? throw new UsageException($"{rows.Name}: --phases is for real rows, and these are complex.")
        : VectorForm.Fhrr;

    /// <summary>Whether the file holds only the frequencies from 0 to n/2.</summary>
    public bool HalfSpectra => rows.Width < space.Size;

    /// <summary>Reads up to so many vectors. They are valid until the next call.</summary>
    public VectorBatch Read(int most)
    {
        int count = rows.IsSinglePrecision ? rows.Read(ref singles, most) : rows.Read(ref doubles, most);
        Array values = rows.IsSinglePrecision ? Whole(singles, ref wholeSingles) : Whole(doubles, ref wholeDoubles);
        return new(values, Form, space.Size, 0, count);

        T[] Whole<T>(T[] read, ref T[] buffer)
            where T : INumberBase<T> =>
            HalfSpectra ? HalfSpectrum.Complete(read, count, rows.Stride / rows.Width, space, ref buffer) : read;
    }

    /// <summary>Yields every vector, in batches sized to the speed at which the caller takes them.</summary>
    public IEnumerable<VectorBatch> Batches()
    {
        int step = 4 * Environment.ProcessorCount;
        for (VectorBatch block; (block = Read(rows.BlockRows)).Count > 0;)
        {
            for (int start = 0, count; start < block.Count; start += count)
            {
                long began = Stopwatch.GetTimestamp();
                count = Math.Min(step, block.Count - start);
                yield return block with { Start = start, Count = count };
                step *= step < block.Count && Stopwatch.GetElapsedTime(began) < BatchTime ? 2 : 1;
            }
        }
    }
}
