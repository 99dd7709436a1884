namespace FhrrNative;

/// <summary>Two elements of a vector whose phases are added or subtracted.</summary>
/// <param name="First">The index of one element.</param>
/// <param name="Second">The index of the other.</param>
/// <param name="IsSum">True to add the second phase to the first; false to subtract it.</param>
public readonly record struct PhaseCoupling(int First, int Second, bool IsSum);
