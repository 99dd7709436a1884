namespace FhrrNative.Status;

/// <summary>
/// The high side lobes of the basis: offsets at which two encodings are alike. They tell a search where else a peak
/// may have come from, and how much of one point can pass for another.
/// </summary>
/// <param name="Lobes">Highest first. Each stands for its negative too.</param>
/// <param name="Highest">The highest lobe found between two points of the bounds, or 0 if none stands out.</param>
/// <param name="Coherence">The greatest similarity between the encodings of two distinct peaks in the bounds.</param>
/// <param name="IsComplete">Whether every offset in the bounds was scanned. If not, the coherence is estimated.</param>
internal sealed record SideLobes(SideLobe[] Lobes, double Highest, double Coherence, bool IsComplete);
