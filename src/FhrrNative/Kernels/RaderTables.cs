namespace FhrrNative.Kernels;

/// <summary>Laid out as <c>fhrr_rader_tables</c> is.</summary>
internal readonly unsafe struct RaderTables(int* sources, float* roots, float* signs)
{
    public readonly int* Sources = sources;
    public readonly float* Roots = roots, Signs = signs;
}
