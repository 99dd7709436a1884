namespace FhrrNative.Experiments.Trials;

/// <summary>A point, its encoding, and that encoding corrupted.</summary>
internal sealed record Trial(double[] Point, FhrrVector Clean, FhrrVector Noisy)
{
    public double Error(IReadOnlyList<double> decoded) =>
        Math.Sqrt(Point.Zip(decoded, (a, b) => (a - b) * (a - b)).Sum());
}
