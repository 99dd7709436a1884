using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace FhrrNative.Kernels;

/// <summary>The kernel in C#. It needs no native library.</summary>
/// <remarks>
/// Loops are compiled in full on their first call, so their speed does not wait for tiered compilation. The hottest
/// are generic over compile-time constants, which gives each shape its own branch-free code.
/// </remarks>
[SkipLocalsInit]
internal sealed partial class ManagedKernel : Kernel
{
    // Sums move to double precision this often, so that no lane adds more than 256 terms in single precision.
    private const int FlushEvery = 2048;

    private ManagedKernel()
    {
    }

    /// <summary>A number that is known when a loop is compiled.</summary>
    private interface IConstant
    {
        static abstract int Value { get; }
    }

    /// <summary>Whether a loop runs over whole vectors, or over the elements left after them.</summary>
    private interface IExtent
    {
        static abstract nint Lanes(nint left);
    }

    public static ManagedKernel Instance { get; } = new();

    public override Backend Backend => Backend.Managed;

    [MethodImpl(AggressiveInlining)]
    private static int WholePart(int n) => Math.Max(n, 0) & -ManagedLanes.Width;

    private readonly struct Whole : IExtent
    {
        [MethodImpl(AggressiveInlining)]
        public static nint Lanes(nint left) => ManagedLanes.Width;
    }

    private readonly struct Tail : IExtent
    {
        [MethodImpl(AggressiveInlining)]
        public static nint Lanes(nint left) => left;
    }

    private readonly struct One : IConstant
    {
        public static int Value => 1;
    }

    private readonly struct Two : IConstant
    {
        public static int Value => 2;
    }

    private readonly struct Three : IConstant
    {
        public static int Value => 3;
    }

    private readonly struct Four : IConstant
    {
        public static int Value => 4;
    }

    private readonly struct Five : IConstant
    {
        public static int Value => 5;
    }

    private readonly struct Six : IConstant
    {
        public static int Value => 6;
    }
}
