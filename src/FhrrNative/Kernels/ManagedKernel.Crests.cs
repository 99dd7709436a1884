using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static FhrrNative.Kernels.ManagedLanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace FhrrNative.Kernels;

// The local maxima of a grid of values. Few vectors hold a value high enough to matter, but no predictor can learn
// which. So they are listed without a branch, and only then compared with their neighbours.
internal sealed unsafe partial class ManagedKernel
{
    private const int ListedVectors = 256;

    [MethodImpl(AggressiveOptimization)]
    public override int Crests(int layers, int rows, int columns, float* values, float lowest, int* crests)
    {
        Floats floor = All(lowest);
        int* listed = stackalloc int[ListedVectors];
        int size = layers * rows * columns, count = 0;
        for (int start = 0; start < size; start += ListedVectors * Width)
        {
            int length = 0, end = Math.Min(size, start + (ListedVectors * Width));
            for (int k = start; k < end; k += Width)
            {
                listed[length] = k;
                length += LanesBelow(floor, Vector256.Load(values + k)) != 0 ? 1 : 0;
            }

            for (int i = 0; i < length; i++)
            {
                float* at = values + listed[i];
                (int line, int column) = Math.DivRem(listed[i], columns);
                (int layer, int row) = Math.DivRem(line, rows);
                uint found = LanesBelow(floor, Vector256.Load(at))
                    & CrestsAlong(at, columns, row, rows)
                    & CrestsAlong(at, rows * columns, layer, layers);
                for (; found != 0; found &= found - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(found);
                    if (IsCrestOfRow(at + lane, column + lane, columns))
                    {
                        crests[count++] = listed[i] + lane;
                    }
                }
            }
        }

        return count;
    }

    [MethodImpl(AggressiveInlining)]
    private static uint LanesBelow(Floats a, Floats b) => Vector256.LessThan(a, b).ExtractMostSignificantBits();

    /// <summary>The lanes of a vector that are crests along an axis, on which it has this index.</summary>
    [MethodImpl(AggressiveInlining)]
    private static uint CrestsAlong(float* at, nint stride, int index, int count)
    {
        Floats value = Vector256.Load(at);
        uint rises = index > 0 ? LanesBelow(Vector256.Load(at - stride), value) : uint.MaxValue;
        uint goesOn = index + 1 < count ? LanesBelow(value, Vector256.Load(at + stride)) : 0;
        return rises & ~goesOn;
    }

    [MethodImpl(AggressiveInlining)]
    private static bool IsCrestOfRow(float* at, int column, int columns)
    {
        bool rises = column == 0 || at[-1] < *at;
        bool goesOn = column + 1 < columns && *at < at[1];
        return rises && !goesOn;
    }
}
