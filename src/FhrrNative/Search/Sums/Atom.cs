using System.Numerics;

namespace FhrrNative.Sums;

/// <summary>One point of a sum's model: amplitude × phasor × carrier × exp(i a·point).</summary>
/// <param name="Carrier">Its number among the <see cref="Carriers"/>.</param>
/// <param name="Point">In the search's coordinates. It may lie outside the bounds.</param>
/// <param name="Amplitude">It may be negative.</param>
/// <param name="Phasor">1, unless the common phase can be anything.</param>
internal sealed record Atom(int Carrier, double[] Point, double Amplitude, Complex Phasor)
{
    public Complex Weight => Amplitude * Phasor;

    /// <summary>Peaks of other carriers that went when this atom was subtracted.</summary>
    public List<Candidate> Rivals { get; init; } = [];
}
