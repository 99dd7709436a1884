using System.Numerics;
using System.Runtime.Intrinsics;
using FhrrNative.Kernels;
using static FhrrNative.Kernels.NativeMethods;
using static FhrrNative.Kernels.NativeMethods.fhrr_lane_result;

namespace FhrrNative.Batching;

/// <summary>What the kernel found for some successive lanes. <c>fhrr_lane_result</c> defines each.</summary>
internal readonly unsafe struct LaneResults(float* first)
{
    public const int Floats = (int)FHRR_LANE_RESULTS * Kernel.Block;

    public Vector<float> Energy => At(FHRR_LANE_POWER);

    public Vector<float> Rival => At(FHRR_LANE_RIVAL);

    public Vector<float> Lowest => At(FHRR_LANE_LOWEST);

    public Vector<float> Height => At(FHRR_LANE_HEIGHT);

    public Vector<float> Noise => At(FHRR_LANE_NOISE);

    public Vector<float> LastStepSquared => At(FHRR_LANE_STEP);

    public Vector<float> Passes => At(FHRR_LANE_PASSES);

    public LaneMatrix Curvature => MatrixAt(FHRR_LANE_CURVATURE);

    public LaneMatrix Scatter => MatrixAt(FHRR_LANE_SCATTER);

    /// <summary>A bit for each lane of the mask that is set.</summary>
    public static uint Bits(Vector<int> mask) => Vector<int>.Count switch
    {
        4 => mask.AsVector128().ExtractMostSignificantBits(),
        8 => mask.AsVector256().ExtractMostSignificantBits(),
        _ => (uint)mask.AsVector512().ExtractMostSignificantBits(),
    };

    /// <summary>Σ |z|² times this power of the term's rank.</summary>
    public Vector<float> Trend(int power) => At(FHRR_LANE_POWER + power);

    public Vector<float> Summit(int axis) => At(FHRR_LANE_SUMMIT + axis);

    public Vector<float> Point(int axis) => At(FHRR_LANE_POINT + axis);

    /// <summary>One result of the first of these lanes.</summary>
    public float First(fhrr_lane_result result) => first[(int)result * Kernel.Block];

    private Vector<float> At(fhrr_lane_result result) => Vector.Load(first + ((int)result * Kernel.Block));

    private LaneMatrix MatrixAt(fhrr_lane_result result) => new(At(result), At(result + 1), At(result + 2));
}
