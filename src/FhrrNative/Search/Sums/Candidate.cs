namespace FhrrNative.Sums;

/// <summary>A place where the rest of a sum may hold a point.</summary>
/// <param name="Carrier">The carrier that was unbound to see it.</param>
/// <param name="Point">Near its peak, and inside the bounds.</param>
/// <param name="Similarity">The most that the peak can be.</param>
/// <param name="IsNegative">Whether it is a peak of the negated rest.</param>
internal sealed record Candidate(int Carrier, double[] Point, double Similarity, bool IsNegative);
