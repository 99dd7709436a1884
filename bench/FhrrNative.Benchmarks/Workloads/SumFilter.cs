namespace FhrrNative.Benchmarks.Workloads;

/// <summary>A gain for each element, as a function of its row's speed over the greatest.</summary>
internal sealed record SumFilter(string Name, Func<double, double> Gain)
{
    public static SumFilter LowPass { get; } = new("low-pass", speed => Math.Exp(-2 * speed * speed));

    public static SumFilter HighPass { get; } = new("high-pass", speed => 0.1 + (speed * speed));

    public static SumFilter Notch { get; } = new("a band stopped", speed => speed is > 0.3 and < 0.5 ? 1e-3 : 1);

    public static SumFilter FastestMissing { get; } = new("the fastest missing", speed => speed < 0.93 ? 1 : 0);

    public static SumFilter BandMissing { get; } = new("a band missing", speed => speed is > 0.3 and < 0.6 ? 0 : 1);

    /// <summary>Filters a sum, and adds noise wherever the gain is not 0.</summary>
    public FhrrVector Apply(SspSpace space, FhrrVector sum, FhrrVector noise)
    {
        double[,] phases = space.GetPhases();
        double Speed(int row) => Math.Sqrt(Enumerable.Range(0, space.Axes).Sum(j => phases[row, j] * phases[row, j]));
        double[] speeds = [.. Enumerable.Range(0, space.Size).Select(Speed)];
        double fastest = speeds.Max();
        FhrrVector Factors(Func<double, double> of) =>
            new([.. speeds.Select(speed => new ComplexF((float)of(Gain(speed / fastest)), 0))]);
        return (sum * Factors(gain => gain)) + (noise * Factors(gain => Math.Sign(gain)));
    }
}
