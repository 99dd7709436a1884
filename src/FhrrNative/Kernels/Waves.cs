namespace FhrrNative.Kernels;

/// <summary>The sum from an axis's cells to its nodes, laid out as <c>fhrr_waves</c> is.</summary>
internal readonly unsafe struct Waves(float* table, int pairs, int nodes)
{
    public readonly float* Table = table;
    public readonly long Pairs = pairs;
    public readonly long Nodes = nodes;
}
