namespace FhrrNative.Kernels;

/// <summary>Where each term goes in a spectrum, laid out as <c>fhrr_spreading</c> is.</summary>
internal unsafe struct Spreading
{
    public int* Terms;
    public float* Modes;
    public float* Weights;
    public int* Ends;
    public int* Corners;
    public int* Offsets;
    public long Groups;
    public long Blocks;
    public int Patch;
}
