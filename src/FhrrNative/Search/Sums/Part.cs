using System.Numerics;
using FhrrNative.Status;

namespace FhrrNative.Sums;

/// <summary>A point of a sum, as it is reported.</summary>
/// <param name="Carrier">What it is bound to.</param>
/// <param name="Point">In the search's coordinates, inside the bounds.</param>
/// <param name="Errors">Its standard errors, in the user's units.</param>
/// <param name="Weight">Its factor in the signal.</param>
/// <param name="Verdict">Ok or ambiguous.</param>
internal sealed record Part(int Carrier, double[] Point, double[] Errors, Complex Weight, Verdict Verdict);
