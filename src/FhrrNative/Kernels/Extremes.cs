namespace FhrrNative.Kernels;

/// <summary>The least and the greatest of some values, in the order that the kernel writes them.</summary>
internal readonly record struct Extremes(float Lowest, float Highest);
