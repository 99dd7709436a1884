using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static FhrrNative.Kernels.ManagedLanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace FhrrNative.Kernels;

// The matrix product and the search for a maximum, which together make a grid scan.
internal sealed unsafe partial class ManagedKernel
{
    // Six rows of two vectors, with their operands, fill AVX2's sixteen registers.
    private const int TileRows = 6;

    [MethodImpl(AggressiveOptimization)]
    public override void MatMul(int rows, int columns, int depth, Matrix a, Matrix b, bool accumulate, Matrix c)
    {
        for (int i = 0, height; i < rows; i += height)
        {
            // Seven or eight rows are split evenly, as a strip of one or two would wait on memory.
            height = rows - i is TileRows + 1 or TileRows + 2 ? 4 : Math.Min(rows - i, TileRows);
            Strip strip = new(
                new(a.Data + (i * a.Stride), a.Stride), b, new(c.Data + (i * c.Stride), c.Stride), depth, accumulate);
            switch (height)
            {
                case 1: MultiplyStrip<One>(strip, columns); break;
                case 2: MultiplyStrip<Two>(strip, columns); break;
                case 3: MultiplyStrip<Three>(strip, columns); break;
                case 4: MultiplyStrip<Four>(strip, columns); break;
                case 5: MultiplyStrip<Five>(strip, columns); break;
                default: MultiplyStrip<Six>(strip, columns); break;
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override int ArgMax(int n, float* values)
    {
        Floats m0 = All(float.NegativeInfinity), m1 = m0, m2 = m0, m3 = m0;
        nint k = 0, whole = WholePart(n);
        for (; k + (4 * Width) <= whole; k += 4 * Width)
        {
            m0 = Greater(Vector256.Load(values + k), m0);
            m1 = Greater(Vector256.Load(values + k + Width), m1);
            m2 = Greater(Vector256.Load(values + k + (2 * Width)), m2);
            m3 = Greater(Vector256.Load(values + k + (3 * Width)), m3);
        }

        for (; k < whole; k += Width)
        {
            m0 = Greater(Vector256.Load(values + k), m0);
        }

        float best = GreatestLane(Greater(Greater(m0, m1), Greater(m2, m3)));
        int index = -1;
        for (; k < n; k++)
        {
            if (values[k] > best)
            {
                (best, index) = (values[k], (int)k);
            }
        }

        if (index >= 0 || float.IsNegativeInfinity(best))
        {
            return index;
        }

        Floats wanted = All(best);
        for (k = 0; k + (4 * Width) <= whole; k += 4 * Width)
        {
            Floats low = Matches(values + k, wanted) | Matches(values + k + Width, wanted);
            Floats high = Matches(values + k + (2 * Width), wanted) | Matches(values + k + (3 * Width), wanted);
            if ((low | high).ExtractMostSignificantBits() != 0)
            {
                break;
            }
        }

        for (; k < whole; k += Width)
        {
            uint hits = Matches(values + k, wanted).ExtractMostSignificantBits();
            if (hits != 0)
            {
                return (int)k + BitOperations.TrailingZeroCount(hits);
            }
        }

        return -1;
    }

    [MethodImpl(AggressiveInlining)]
    private static Floats Matches(float* values, Floats wanted) => Vector256.Equals(wanted, Vector256.Load(values));

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void MultiplyStrip<TRows>(in Strip strip, nint columns)
        where TRows : struct, IConstant
    {
        nint j = 0;
        for (; TRows.Value <= 2 && j + (4 * Width) <= columns; j += 4 * Width)
        {
            MultiplyTile<TRows, Four, Whole>(strip, j, Width);
        }

        for (; j + (2 * Width) <= columns; j += 2 * Width)
        {
            MultiplyTile<TRows, Two, Whole>(strip, j, Width);
        }

        if (j + Width < columns)
        {
            MultiplyTile<TRows, Two, Tail>(strip, j, columns - j - Width);
        }
        else if (j + Width == columns)
        {
            MultiplyTile<TRows, One, Whole>(strip, j, Width);
        }
        else if (j < columns)
        {
            MultiplyTile<TRows, One, Tail>(strip, j, columns - j);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void MultiplyTile<TRows, TVectors, TExtent>(in Strip strip, nint column, nint lastLanes)
        where TRows : struct, IConstant
        where TVectors : struct, IConstant
        where TExtent : struct, IExtent
    {
        nint lanes = TExtent.Lanes(lastLanes), down = (nint)strip.A.Stride, step = (nint)strip.B.Stride;
        float* a0 = strip.A.Data, a1 = a0 + down, a2 = a1 + down, a3 = a2 + down, a4 = a3 + down, a5 = a4 + down;
        float* b = strip.B.Data + column;
        TileRow<TVectors> c0 = default, c1 = default, c2 = default, c3 = default, c4 = default, c5 = default;
        nint k = 0, depth = strip.Depth;
        if (TRows.Value <= 3 && TRows.Value * TVectors.Value <= 6)
        {
            // Too few sums to hide the latency of a multiply-add: odd steps go to the spare rows.
            for (; k + 1 < depth; k += 2, b += 2 * step)
            {
                TileRow<TVectors> even = TileRow<TVectors>.Read(b, lanes);
                c0.Add(TRows.Value > 0, a0 + k, even);
                c1.Add(TRows.Value > 1, a1 + k, even);
                c2.Add(TRows.Value > 2, a2 + k, even);
                TileRow<TVectors> odd = TileRow<TVectors>.Read(b + step, lanes);
                c3.Add(TRows.Value > 0, a0 + k + 1, odd);
                c4.Add(TRows.Value > 1, a1 + k + 1, odd);
                c5.Add(TRows.Value > 2, a2 + k + 1, odd);
            }

            c0.Add(c3);
            c1.Add(c4);
            c2.Add(c5);
        }

        for (; k < depth; k++, b += step)
        {
            TileRow<TVectors> row = TileRow<TVectors>.Read(b, lanes);
            c0.Add(TRows.Value > 0, a0 + k, row);
            c1.Add(TRows.Value > 1, a1 + k, row);
            c2.Add(TRows.Value > 2, a2 + k, row);
            c3.Add(TRows.Value > 3, a3 + k, row);
            c4.Add(TRows.Value > 4, a4 + k, row);
            c5.Add(TRows.Value > 5, a5 + k, row);
        }

        float* c = strip.C.Data + column;
        down = (nint)strip.C.Stride;
        c0.Write(TRows.Value > 0, c, lanes, strip.Accumulate);
        c1.Write(TRows.Value > 1, c + down, lanes, strip.Accumulate);
        c2.Write(TRows.Value > 2, c + (2 * down), lanes, strip.Accumulate);
        c3.Write(TRows.Value > 3, c + (3 * down), lanes, strip.Accumulate);
        c4.Write(TRows.Value > 4, c + (4 * down), lanes, strip.Accumulate);
        c5.Write(TRows.Value > 5, c + (5 * down), lanes, strip.Accumulate);
    }

    /// <summary>A product for up to <see cref="TileRows"/> rows of the result.</summary>
    private readonly record struct Strip(Matrix A, Matrix B, Matrix C, int Depth, bool Accumulate);

    /// <summary>One, two or four vectors side by side, kept in registers. Only the last may be partly used.</summary>
    private struct TileRow<TVectors>
        where TVectors : struct, IConstant
    {
        private Floats first, second, third, last;

        [MethodImpl(AggressiveInlining)]
        public static TileRow<TVectors> Read(float* source, nint lastLanes)
        {
            TileRow<TVectors> row = default;
            if (TVectors.Value > 1)
            {
                row.first = Vector256.Load(source);
            }

            if (TVectors.Value > 2)
            {
                row.second = Vector256.Load(source + Width);
                row.third = Vector256.Load(source + (2 * Width));
            }

            row.last = Load(source + ((TVectors.Value - 1) * Width), lastLanes);
            return row;
        }

        [MethodImpl(AggressiveInlining)]
        public void Add(bool used, float* weight, in TileRow<TVectors> row)
        {
            if (!used)
            {
                return;
            }

            Floats scale = All(*weight);
            if (TVectors.Value > 1)
            {
                first = MulAdd(scale, row.first, first);
            }

            if (TVectors.Value > 2)
            {
                second = MulAdd(scale, row.second, second);
                third = MulAdd(scale, row.third, third);
            }

            last = MulAdd(scale, row.last, last);
        }

        [MethodImpl(AggressiveInlining)]
        public void Add(in TileRow<TVectors> row)
        {
            first += row.first;
            second += row.second;
            third += row.third;
            last += row.last;
        }

        [MethodImpl(AggressiveInlining)]
        public void Write(bool used, float* destination, nint lastLanes, bool accumulate)
        {
            if (!used)
            {
                return;
            }

            if (accumulate)
            {
                Add(Read(destination, lastLanes));
            }

            if (TVectors.Value > 1)
            {
                first.Store(destination);
            }

            if (TVectors.Value > 2)
            {
                second.Store(destination + Width);
                third.Store(destination + (2 * Width));
            }

            Store(destination + ((TVectors.Value - 1) * Width), lastLanes, last);
        }
    }
}
