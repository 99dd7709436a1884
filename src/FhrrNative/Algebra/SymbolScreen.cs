using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FhrrNative.Kernels;
using FhrrNative.Primitives;
using static FhrrNative.Kernels.ManagedLanes;

namespace FhrrNative.Algebra;

/// <summary>
/// Finds the symbols whose similarity to a query may be above a floor. A look-up waits for memory, so this reads a copy
/// of each symbol that is rounded to bytes. By Cauchy–Schwarz, that moves a similarity by at most the norm of the
/// rounding, so no match is missed. Any threads may query it while one at a time adds to it.
/// </summary>
internal sealed unsafe class SymbolScreen(int size)
{
    // With fewer, most lanes of a matrix product would be idle.
    private const int FewestQueries = 8;

    // A product is of this many symbols and queries, over this many floats. Its operands then fit the caches.
    private const int SymbolsAtOnce = 48, QueriesAtOnce = 128, Depth = 1024;

    // The queries that are held at once have at most this many floats, unless one alone has more.
    private const int MostFloats = 1 << 22;

    // Far more than sums in single precision can take from a similarity.
    private const double Margin = 0.95;

    // The bytes in a vector. Each symbol is padded to a multiple.
    private const int Step = 4 * Width;

    private readonly int floats = ((2 * size) + Step - 1) / Step * Step;
    private readonly AppendOnlyList<Rounded> symbols = new();

    // Symbols share blocks, so that a look-up reads memory in order. This is what is left of the last block.
    private Memory<sbyte> room;

    public void Add(FhrrVector symbol)
    {
        if (room.IsEmpty)
        {
            room = new sbyte[Math.Clamp(symbols.Count, 1, SymbolsAtOnce) * floats];
        }

        ReadOnlySpan<float> values = Floats(symbol);
        float largest = 0;
        foreach (float value in values)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        double scale = (double)sbyte.MaxValue / largest, squaredRounding = 0;
        Span<sbyte> bytes = room.Span;
        for (int k = 0; k < values.Length; k++)
        {
            double exact = values[k] * scale;
            bytes[k] = (sbyte)Math.Round(exact);
            squaredRounding += (exact - bytes[k]) * (exact - bytes[k]);
        }

        symbols.Add(new(room[..floats], scale * Norm(symbol), Math.Sqrt(squaredRounding)));
        room = room[floats..];
    }

    /// <returns>For each query, the indices of its candidates among the first so many symbols, in order.</returns>
    public IEnumerable<List<int>> Candidates(
        Kernel kernel, int count, IReadOnlyList<FhrrVector> queries, double floor, CancellationToken token)
    {
        ArraySegment<Rounded> among = symbols.Prefix(count);
        return queries.Chunk(Math.Clamp(MostFloats / floats, 1, QueriesAtOnce))
            .SelectMany(some => some.Length < FewestQueries
                ? some.Select(query => Screen(among, query, floor, token))
                : Screen(kernel, among, some, floor, token));
    }

    private static double Norm(FhrrVector vector) => SpanAlgebra.Default.Rms(vector.Span) * Math.Sqrt(vector.Size);

    private static ReadOnlySpan<float> Floats(FhrrVector vector) => MemoryMarshal.Cast<ComplexF, float>(vector.Span);

    /// <summary>Half of a <see cref="Step"/> of bytes, as floats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<float> Low, Vector256<float> High) Widen(sbyte* bytes)
    {
        Vector256<short> shorts = Vector256.WidenLower(Vector128.Load(bytes).ToVector256Unsafe());
        Vector256<int> low = Vector256.WidenLower(shorts), high = Vector256.WidenUpper(shorts);
        return (Vector256.ConvertToSingle(low), Vector256.ConvertToSingle(high));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float Dot(ReadOnlySpan<sbyte> symbol, float* query)
    {
        Vector256<float> first = default, second = default, third = default, fourth = default;
        fixed (sbyte* bytes = symbol)
        {
            for (nint k = 0; k < symbol.Length; k += Step)
            {
                (Vector256<float> low, Vector256<float> high) = Widen(bytes + k);
                first = MulAdd(low, Vector256.Load(query + k), first);
                second = MulAdd(high, Vector256.Load(query + k + Width), second);
                (low, high) = Widen(bytes + k + (2 * Width));
                third = MulAdd(low, Vector256.Load(query + k + (2 * Width)), third);
                fourth = MulAdd(high, Vector256.Load(query + k + (3 * Width)), fourth);
            }
        }

        return Vector256.Sum(first + second + third + fourth);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Unpack(ReadOnlySpan<sbyte> part, float* row)
    {
        fixed (sbyte* bytes = part)
        {
            for (nint k = 0; k < part.Length; k += 2 * Width)
            {
                (Vector256<float> low, Vector256<float> high) = Widen(bytes + k);
                low.Store(row + k);
                high.Store(row + k + Width);
            }
        }
    }

    /// <summary>A column for each query, of norm 1.</summary>
    private PinnedBuffer<float> Columns(FhrrVector[] queries, int width)
    {
        var columns = new PinnedBuffer<float>(floats * width);
        Span<float> values = columns.Span;
        for (int q = 0; q < queries.Length; q++)
        {
            ReadOnlySpan<float> query = Floats(queries[q]);
            double scale = Norm(queries[q]) is > 0 and double norm ? 1 / norm : 0;
            for (int k = 0; k < query.Length; k++)
            {
                values[(k * width) + q] = (float)(query[k] * scale);
            }
        }

        return columns;
    }

    private List<int> Screen(ReadOnlySpan<Rounded> among, FhrrVector query, double floor, CancellationToken token)
    {
        PinnedBuffer<float> unit = Columns([query], 1);
        List<int> candidates = [];
        for (int s = 0; s < among.Length; s++)
        {
            token.ThrowIfCancellationRequested();
            if (Dot(among[s].Bytes.Span, unit.Pointer) > among[s].LeastDot(floor))
            {
                candidates.Add(s);
            }
        }

        GC.KeepAlive(unit);
        return candidates;
    }

    private List<int>[] Screen(
        Kernel kernel, ReadOnlySpan<Rounded> among, FhrrVector[] queries, double floor, CancellationToken token)
    {
        int width = Planes.Pad(queries.Length);
        PinnedBuffer<float> columns = Columns(queries, width);
        PinnedBuffer<float> rows = new(SymbolsAtOnce * Depth), dots = new(SymbolsAtOnce * width);
        List<int>[] candidates = Array.ConvertAll(queries, _ => new List<int>());
        for (int first = 0; first < among.Length; first += SymbolsAtOnce)
        {
            token.ThrowIfCancellationRequested();
            ReadOnlySpan<Rounded> some = among.Slice(first, Math.Min(SymbolsAtOnce, among.Length - first));
            Multiply(kernel, some, rows.Pointer, new(columns.Pointer, width), new(dots.Pointer, width));
            for (int s = 0; s < some.Length; s++)
            {
                double least = some[s].LeastDot(floor);
                Span<float> ofSymbol = dots.Span.Slice(s * width, queries.Length);
                for (int q = 0; q < ofSymbol.Length; q++)
                {
                    if (ofSymbol[q] > least)
                    {
                        candidates[q].Add(first + s);
                    }
                }
            }
        }

        GC.KeepAlive(columns);
        GC.KeepAlive(rows);
        return candidates;
    }

    private void Multiply(Kernel kernel, ReadOnlySpan<Rounded> some, float* rows, Matrix columns, Matrix dots)
    {
        int width = (int)dots.Stride;
        for (int start = 0; start < floats; start += Depth)
        {
            int depth = Math.Min(Depth, floats - start);
            for (int s = 0; s < some.Length; s++)
            {
                Unpack(some[s].Bytes.Span.Slice(start, depth), rows + (s * Depth));
            }

            Matrix part = new(columns.Data + (start * columns.Stride), width);
            kernel.MatMul(some.Length, width, depth, new(rows, Depth), part, accumulate: start > 0, dots);
        }
    }

    /// <summary>A symbol's bytes and, in their units, its norm and that of the rounding.</summary>
    private readonly record struct Rounded(ReadOnlyMemory<sbyte> Bytes, double Norm, double Rounding)
    {
        /// <summary>What its product with a query of norm 1 must pass.</summary>
        public double LeastDot(double floor) => (Margin * floor * Norm) - Rounding;
    }
}
