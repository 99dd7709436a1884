namespace FhrrNative.Scenes;

/// <summary>
/// Normalising a + b adds terms such as a³ / b². When objects share symbols, these echoes have symbols of the
/// vocabularies and a point of their own, and would pass for objects.
/// </summary>
internal sealed class EchoTest(SspDecoder decoder, SymbolProducts products, ScaledVector scene)
{
    // An echo is predicted from fitted points, and so only roughly.
    private const double Margin = 2;

    private static SpanAlgebra Spans => SpanAlgebra.Default;

    /// <summary>Whether a part of the rest is no more than what normalising the known objects puts there.</summary>
    public bool IsEcho(Part part, ReadOnlySpan<ComplexF> rest)
    {
        // Normalizing is 1 for a normalised scene, and 0 for a plain sum.
        ComplexF[] distortion = Distortion(rest);
        double normalizing = Math.Min(Spans.Projection(rest, distortion), 1);
        double echo = Margin * normalizing * Spans.Projection(distortion, part.Vector);
        return echo >= part.Weight || (echo > 0 && IsNoiseWithout(echo, part, rest));
    }

    /// <summary>The normalised sum of the known objects, less its projection on that sum.</summary>
    private ComplexF[] Distortion(ReadOnlySpan<ComplexF> rest)
    {
        ComplexF[] sum = scene.Span.ToArray();
        Spans.Accumulate(rest, -1, sum);
        var distortion = new ComplexF[sum.Length];
        Spans.Normalize(sum, distortion);
        Spans.Accumulate(sum, -Spans.Projection(distortion, sum), distortion);
        return distortion;
    }

    private bool IsNoiseWithout(double echo, Part part, ReadOnlySpan<ComplexF> rest)
    {
        ComplexF[] vector = rest.ToArray();
        Spans.Accumulate(part.Vector, -echo, vector);
        products.Unbind(vector, products.Choice(part.Found.Product), vector);
        return decoder.Assess(vector, [.. part.Found.Place.Point]).Status == DecodeStatus.NoMatch;
    }
}
