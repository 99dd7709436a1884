namespace FhrrNative.Experiments.Trials;

/// <summary>The mean and the standard deviation of a measurement over trials.</summary>
internal readonly record struct Summary(double Mean, double Deviation)
{
    public static Summary Of(IEnumerable<double> measurements)
    {
        double[] values = [.. measurements];
        double mean = values.Average();
        return new(mean, Math.Sqrt(values.Average(value => (value - mean) * (value - mean))));
    }

    public static double FailFraction(IEnumerable<double> errors) =>
        errors.Average(error => error <= Setting.FailDistance ? 0 : 1);
}
