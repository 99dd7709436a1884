namespace FhrrNative.Sums;

/// <summary>
/// A gain g ≥ 0 that multiplies every part of a sum, and depends only on a row's speed. It is linear within each of
/// some bands of speed, and may jump between them. Immutable.
/// </summary>
/// <param name="Bands">Slowest first.</param>
internal sealed record Filter(Filter.Band[] Bands)
{
    // A line's two, and the speed at which it ends.
    private const int UnknownsPerBand = 3;

    /// <summary>The last band has no end, and the gain's scale is the atoms'.</summary>
    public int Unknowns => (UnknownsPerBand * Bands.Length) - 2;

    public double At(double speed)
    {
        int band = 0;
        while (band < Bands.Length - 1 && speed > Bands[band].Fastest)
        {
            band++;
        }

        return Bands[band].At(speed);
    }

    public Filter Times(double factor) => new(Array.ConvertAll(
        Bands, band => band with { Intercept = factor * band.Intercept, Slope = factor * band.Slope }));

    /// <summary>A line between two speeds, and 0 elsewhere.</summary>
    public static Filter Between(double slowest, double fastest, double intercept, double slope) =>
        new([new(slowest, 0, 0), new(fastest, intercept, slope), new(double.PositiveInfinity, 0, 0)]);

    /// <summary>The speeds above the last band's, up to the fastest.</summary>
    public readonly record struct Band(double Fastest, double Intercept, double Slope)
    {
        public double At(double speed) => Math.Max(Intercept + (Slope * speed), 0);
    }
}
