using FhrrNative.Sums;
using FhrrNative.Terms;

namespace FhrrNative.Decoding;

/// <summary>The vectors that a sum's points may be bound to, numbered as <see cref="Carriers"/> are.</summary>
internal interface ICarrierSource
{
    /// <summary>Whether they are all conjugate-symmetric. If not, a vector cannot be folded in half.</summary>
    bool AreReal(SpectrumOrder order);

    Carriers For(TermLayout layout);

    /// <summary>Binds a carrier to a whole vector, in place.</summary>
    void Bind(int carrier, Span<ComplexF> vector);
}
