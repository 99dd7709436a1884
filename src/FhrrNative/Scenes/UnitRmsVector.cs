namespace FhrrNative.Scenes;

/// <summary>A vector divided by its RMS, so that products of several stay within single precision.</summary>
internal sealed class UnitRmsVector
{
    private readonly ComplexF[] elements;

    private UnitRmsVector(ComplexF[] elements, double rms)
    {
        this.elements = elements;
        Rms = rms;
    }

    /// <summary>The RMS modulus that the vector had. If it is 0, so is every element.</summary>
    public double Rms { get; }

    public ReadOnlySpan<ComplexF> Span => elements;

    public static UnitRmsVector Of(FhrrVector vector)
    {
        double rms = SpanAlgebra.Default.Rms(vector.Span);
        ComplexF[] elements = vector.Span.ToArray();
        if (rms > 0)
        {
            foreach (ref ComplexF z in elements.AsSpan())
            {
                z = new((float)(z.Real / rms), (float)(z.Imaginary / rms));
            }
        }

        return new(elements, rms);
    }
}
