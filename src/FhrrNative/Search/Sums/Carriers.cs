using FhrrNative.Kernels;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>
/// The vectors that a sum's points may be bound to, as terms: every product of one symbol from each of some factors.
/// A sum of plain points has no factors, and so one carrier, which is 1. Immutable.
/// </summary>
internal sealed class Carriers
{
    private readonly PlaneBuffer[][] factors = [];

    /// <param name="factors">Each factor's symbols. If the layout folds, they must be conjugate-symmetric.</param>
    /// <param name="layout">Which of their elements are terms.</param>
    public Carriers(IEnumerable<IEnumerable<ComplexF[]>> factors, TermLayout layout)
    {
        this.factors = [.. factors.Select(symbols => symbols.Select(symbol => TermsOf(symbol, layout)).ToArray())];
        Count = this.factors.Aggregate(1, (count, symbols) => checked(count * symbols.Length));
    }

    private Carriers() => Count = 1;

    public static Carriers None { get; } = new();

    /// <summary>Carriers are numbered with the first factor's symbol varying fastest.</summary>
    public int Count { get; }

    /// <returns>The values times a carrier or its conjugate: in the scratch planes, unless the carrier is 1.</returns>
    public Planes Multiply(Planes values, int carrier, bool conjugate, Planes scratch)
    {
        foreach (PlaneBuffer[] symbols in factors)
        {
            (carrier, int symbol) = Math.DivRem(carrier, symbols.Length);
            values.Multiply(symbols[symbol].Planes, conjugate, scratch);
            values = scratch;
        }

        return values;
    }

    private static PlaneBuffer TermsOf(ComplexF[] symbol, TermLayout layout)
    {
        var terms = new PlaneBuffer(layout.Rows.Length);
        Span<float> re = terms.Planes.Real, im = terms.Planes.Imaginary;
        for (int k = 0; k < layout.Rows.Length; k++)
        {
            re[k] = symbol[layout.Rows[k]].Real;
            im[k] = symbol[layout.Rows[k]].Imaginary;
        }

        return terms;
    }
}
