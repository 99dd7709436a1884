namespace FhrrNative.Decoding;

/// <summary>Everything that a decode gives, apart from the point and its standard errors.</summary>
/// <param name="Outcome">What the span forms return.</param>
/// <param name="Weight">The amplitude of the point's encoding in the vector.</param>
internal readonly record struct Answer(DecodeOutcome Outcome, double Weight)
{
    /// <summary>The answer for a vector that is not finite. The point and its errors become NaN.</summary>
    public static Answer Invalid(Span<double> point, Span<double> errors)
    {
        point.Fill(double.NaN);
        errors.Fill(double.NaN);
        var outcome = new DecodeOutcome(double.NaN, DecodeStatus.Invalid, Passes: 0, BudgetExhausted: false);
        return new(outcome with { Reason = DecodeReason.NotFinite, Phase = double.NaN }, Weight: double.NaN);
    }
}
