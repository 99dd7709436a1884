namespace FhrrNative.Cli.Decoding;

/// <summary>Says whether a larger budget would search any further.</summary>
internal static class BudgetAdvice
{
    public static string For(SspDecoder decoder) => decoder.DeeperBudget is double passes
        ? $"--budget raises it, and {RoundUp(passes):0e0} passes pay for a deeper search."
        : "no practical budget searches further here. Narrow the bounds, or use fewer axes or more elements.";

    private static double RoundUp(double passes)
    {
        double place = Math.Pow(10, Math.Floor(Math.Log10(passes)));
        return Math.Ceiling(passes / place) * place;
    }
}
