using System.Numerics;
using System.Runtime.InteropServices;

namespace FhrrNative.Numerics;

/// <summary>For short loops in C# that no kernel call would repay.</summary>
internal static class Lanes
{
    /// <summary>The same memory as whole vectors. Planes and tiles are padded, and so have no rest.</summary>
    public static Span<Vector<T>> AsVectors<T>(this Span<T> values)
        where T : struct => MemoryMarshal.Cast<T, Vector<T>>(values);

    public static float Greatest(Vector<float> lanes)
    {
        float greatest = lanes[0];
        for (int lane = 1; lane < Vector<float>.Count; lane++)
        {
            greatest = Math.Max(greatest, lanes[lane]);
        }

        return greatest;
    }
}
