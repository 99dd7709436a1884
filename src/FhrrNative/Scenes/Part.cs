namespace FhrrNative.Scenes;

/// <summary>An object fitted to a scene.</summary>
/// <param name="Found">Its symbols and point.</param>
/// <param name="Vector">Those symbols, scaled, and bound to the point's encoding.</param>
/// <param name="Weight">The amplitude of that vector in the scaled scene.</param>
/// <param name="Power">The mean square that it accounts for.</param>
internal sealed record Part(Candidate Found, ComplexF[] Vector, double Weight, double Power);
