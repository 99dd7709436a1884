namespace FhrrNative.Kernels;

/// <summary>A row-major matrix, laid out as <c>fhrr_matrix</c> is.</summary>
internal readonly unsafe struct Matrix(float* data, long stride)
{
    public readonly float* Data = data;
    public readonly long Stride = stride;
}
