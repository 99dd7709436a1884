namespace FhrrNative.Scenes;

/// <summary>
/// One scene as a weighted sum of the objects found so far, and the rest. It grows by matching pursuit: take out the
/// strongest candidates that are still there, then refit each object against the others until none moves.
/// </summary>
internal sealed class SceneFit(SspDecoder decoder, SymbolProducts products, ScaledVector scene, CancellationToken token)
{
    // What is below this share of the scene's RMS is the error of the fit, not another object.
    private const double Negligible = 2e-3;

    // Objects with the same symbols, a lobe apart, pull on each other and settle slowly.
    private const int MostSweeps = 200;

    // Refitting ends when a sweep explains less than this share of one element's noise.
    private const double SettledGain = 0.01;

    // Other symbols fit as well unless these are 100 times as likely.
    private const double DecisiveLogOdds = 4.6;

    // Objects this alike, such as twins three quarters of a lobe apart, can trade weight and position for one another.
    private const double MostOverlap = 0.3;

    private readonly EchoTest echoes = new(decoder, products, scene);
    private readonly ComplexF[] rest = scene.Span.ToArray();
    private readonly ComplexF[] unbound = new ComplexF[products.Size];
    private readonly List<Part> parts = [];
    private readonly SortedSet<int> proposedProducts = [];

    /// <summary>The scene less its objects.</summary>
    public ReadOnlySpan<ComplexF> Rest => rest;

    /// <summary>Whether the rest is too small to hold an object.</summary>
    public bool IsComplete => Power(rest) < Negligible * Negligible;

    private static SpanAlgebra Spans => SpanAlgebra.Default;

    /// <summary>Adds those candidates that are objects, and says whether there are now more than before.</summary>
    public bool Grow(List<Candidate> candidates)
    {
        int before = parts.Count;
        foreach (Candidate candidate in candidates)
        {
            proposedProducts.Add(candidate.Product);

            // It takes two objects to make an echo.
            if (Fit(candidate) is { } part && (parts.Count < 2 || !echoes.IsEcho(part, rest)))
            {
                parts.Add(part);
                Spans.Accumulate(part.Vector, -part.Weight, rest);
                Refit();
            }
        }

        return parts.Count > before;
    }

    /// <summary>The objects, strongest first.</summary>
    public SceneObject[] Objects() => [.. parts.Select(Describe).OrderByDescending(found => found.Weight)];

    private static double Power(ReadOnlySpan<ComplexF> vector) => Spans.Dot(vector, vector) / vector.Length;

    /// <summary>The object in the rest with the candidate's symbols, near its point if one is there.</summary>
    private Part? Fit(Candidate candidate)
    {
        int[] choice = products.Choice(candidate.Product);
        products.Unbind(rest, choice, unbound);
        DecodeResult place = decoder.DecodeNear(unbound, candidate.Place.Point, token);
        if (place.Status is not (DecodeStatus.Ok or DecodeStatus.Ambiguous))
        {
            return null;
        }

        var vector = new ComplexF[products.Size];
        decoder.Space.EncodeBatch([.. place.Point], vector);
        products.Bind(choice, vector);
        double weight = Spans.Projection(rest, vector);
        double power = weight * weight * Power(vector);
        return power > Negligible * Negligible ? new(new(candidate.Product, place), vector, weight, power) : null;
    }

    private void Refit()
    {
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            double before = Power(rest);
            for (int i = parts.Count - 1; i >= 0; i--)
            {
                token.ThrowIfCancellationRequested();
                Spans.Accumulate(parts[i].Vector, parts[i].Weight, rest);
                if (Fit(parts[i].Found) is { } part)
                {
                    parts[i] = part;
                    Spans.Accumulate(part.Vector, -part.Weight, rest);
                }
                else
                {
                    parts.RemoveAt(i);
                }
            }

            if (before - Power(rest) <= SettledGain * before / products.Size)
            {
                return;
            }
        }
    }

    private SceneObject Describe(Part part)
    {
        SymbolProducts.Symbol[] symbols = products.Chosen(products.Choice(part.Found.Product));
        double weight = symbols.Aggregate(part.Weight * scene.Rms, (scaled, symbol) => scaled / symbol.Scaled.Rms);
        bool overlaps = parts.Any(other => other != part && Spans.Similarity(other.Vector, part.Vector) > MostOverlap);
        DecodeReason reason = overlaps || HasRival(part) ? DecodeReason.SecondPoint : part.Found.Place.Reason;
        return new([.. symbols.Select(symbol => symbol.Name)], part.Found.Place, weight, reason);
    }

    /// <summary>Whether other symbols would explain this part as well. Any such were proposed along with it.</summary>
    private bool HasRival(Part part)
    {
        // Log odds are the gain in energy over the noise in an element, or over twice that if the scene is real.
        double noise = Math.Max(Power(rest), Negligible * Negligible);
        double rivalPower = part.Power - (DecisiveLogOdds * 2 * noise / products.Size) - (Negligible * Negligible);
        Spans.Accumulate(part.Vector, part.Weight, rest);
        bool found = proposedProducts.Any(product =>
            product != part.Found.Product && Fit(part.Found with { Product = product })?.Power > rivalPower);
        Spans.Accumulate(part.Vector, -part.Weight, rest);
        return found;
    }
}
