using System.Globalization;
using FhrrNative.Cli.Input;
using FhrrNative.Spaces;

namespace FhrrNative.Cli.Decoding;

/// <summary>
/// Says what to do when most rows match nothing. Their reason gives the flags that could help, and one is advised only
/// if it makes most of a sample ok.
/// </summary>
internal sealed class NoMatchAdvice(DecodeProblem problem, VectorBatch rows, Trials trials)
{
    // Length scales in use are mostly within this factor of 1.
    private const double Widening = 10;

    // Any small numbers, read as phases, match the origin. Phases a lobe or more from it have an RMS of about 1.8.
    private const double LeastPhaseSpread = 1;

    private const string AndAuto = ", and use --method auto";

    // Above these, noise itself passes too often for a match to tell anything.
    private static readonly double[] FalseAlarmRates = [0.01, 0.1];

    private DecoderOptions Auto => problem.Options with { Method = DecodeMethod.Auto };

    public static string Cause(DecodeReason reason) => reason switch
    {
        DecodeReason.OutsideBounds => "the point seems to lie outside the bounds",
        DecodeReason.Negated => "the vector seems to be negated",
        DecodeReason.SecondPoint => "the method stopped short of a better point",
        _ => "no peak stands above the noise",
    };

    /// <returns>Sentences to follow the cause, each after a space.</returns>
    public string For(DecodeReason reason)
    {
        if (problem.Method != Method.Auto && Succeed(Auto))
        {
            return " They match with --method auto.";
        }

        if (rows.Form == VectorForm.Fhrr && KeptComplex.Seems(rows.CopyRow(0)))
        {
            return $" {KeptComplex.Advice}";
        }

        // A vector that is misread, or far from the bounds, looks like noise. One that is rotated has lopsided peaks.
        string? advice = reason switch
        {
            DecodeReason.Negated => IgnoredPhase(),
            DecodeReason.OutsideBounds => WiderBounds() ?? IgnoredPhase(),
            _ => OtherForm() ?? OtherOrder() ?? IgnoredPhase() ?? HigherRate() ?? WiderBounds(),
        };

        // Trials cannot run the resonator, so what they find holds for the default search.
        return advice is null
            ? " Check that the basis, length scales and bounds are those of the encoding." + PartsOnAnAxis()
            : $" {advice}{(problem.Method == Method.Resonator ? " Use --method auto as well." : "")}";
    }

    private static string Text(double value) => value.ToString("G9", CultureInfo.InvariantCulture);

    private string PartsOnAnAxis() => problem.IsStack && rows.Form == VectorForm.Hrr
        ? " If an axis of the array holds real and imaginary parts, make it the last, or save complex numbers."
        : "";

    private string? OtherForm() => rows.Form switch
    {
        VectorForm.Phases when !problem.HalfSpectra && trials.Succeed(problem, rows with { Form = VectorForm.Hrr }) =>
            "They match as HRR vectors: drop --phases.",
        VectorForm.Hrr when rows.RootMeanSquare() > LeastPhaseSpread
            && trials.Succeed(problem, rows with { Form = VectorForm.Phases }) =>
            "They match as phases: add --phases.",
        _ => null,
    };

    private string? OtherOrder()
    {
        // With real axis vectors, the flag would move the basis too, and so change nothing.
        if ((rows.Form != VectorForm.Hrr && !problem.HalfSpectra) || problem.Origin == SpaceOrigin.AxisVectors)
        {
            return null;
        }

        SspSpace other = Mirrors.InOtherOrder(problem.Space);
        return ConjugateSymmetry.SuitsRealVectors(other) && trials.Succeed(problem with { Space = other }, rows)
            ? $"They match in the other spectrum order: {problem.OtherOrderAdvice}."
            : null;
    }

    private string? IgnoredPhase() =>
        !Auto.IgnorePhase && Succeed(Auto with { IgnorePhase = true })
            ? $"They match with another sign or phase: add --ignore-phase{(Auto == problem.Options ? "" : AndAuto)}."
            : null;

    private string? HigherRate() => FalseAlarmRates
        .Where(rate => rate > problem.Options.FalseAlarmRate && Succeed(problem.Options with { FalseAlarmRate = rate }))
        .Select(rate => $"Their peaks are faint beside the noise: most match with --false-alarm-rate {Text(rate)}, "
            + "which also lets that share of pure noise pass.")
        .FirstOrDefault();

    private string? WiderBounds()
    {
        double[] reach = [.. problem.Bounds.Ranges.Select(range => Widening * Math.Max(-range.Lower, range.Upper))];
        if (!reach.All(far => far > 0 && double.IsFinite(2 * far))
            || !trials.Succeed(problem with { Bounds = new([.. reach.Select(far => (-far, far))]) }, rows))
        {
            return null;
        }

        string ranges = string.Join(',', reach.Select(far => $"{Text(-far)}:{Text(far)}"));
        return $"They match outside the bounds: if the length scale is right, use --bounds {ranges}.";
    }

    private bool Succeed(DecoderOptions options) => trials.Succeed(problem with { Options = options }, rows);
}
