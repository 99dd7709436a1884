using System.Numerics;
using System.Runtime.InteropServices;

namespace FhrrNative.Exports;

/// <summary>fhrr_form</summary>
internal enum Form
{
    Complex64,
    Complex128,
    Hrr32,
    Hrr64,
    Angles32,
    Angles64,
}

/// <summary>fhrr_vectors</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly unsafe record struct Vectors(nint Data, long Rows, long Size, Form Form)
{
    public VectorView View() => Form switch
    {
        Form.Complex64 => Elements<ComplexF>(),
        Form.Complex128 => Elements<Complex>(),
        Form.Hrr32 => VectorView.Hrr(Elements<float>()),
        Form.Hrr64 => VectorView.Hrr(Elements<double>()),
        Form.Angles32 => VectorView.Phases(Elements<float>()),
        Form.Angles64 => VectorView.Phases(Elements<double>()),
        _ => throw new ArgumentException($"There is no form {Form}."),
    };

    private Span<T> Elements<T>()
        where T : unmanaged => Buffers.Rows((T*)Data, Rows, Size, "vectors");
}

/// <summary>fhrr_options</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct Options(
    double FalseAlarmRate,
    double Budget,
    double GridSpacing,
    DecodeMethod Method,
    int Threads,
    int Exhaustive,
    int IgnorePhase)
{
    public DecoderOptions WithDefaults()
    {
        var defaults = new DecoderOptions();
        return new()
        {
            FalseAlarmRate = FalseAlarmRate == 0 ? defaults.FalseAlarmRate : FalseAlarmRate,
            Budget = Budget == 0 ? null : Budget,
            GridSpacing = GridSpacing == 0 ? defaults.GridSpacing : GridSpacing,
            Method = Method,
            Threads = Threads == 0 ? null : Threads,
            Exhaustive = Exhaustive != 0,
            IgnorePhase = IgnorePhase != 0,
        };
    }
}

/// <summary>fhrr_description</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct Description(double HighestSideLobe, double SlowestPasses);

/// <summary>fhrr_result</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly struct Result(DecodeOutcome outcome, double weight)
{
    public readonly double Similarity = outcome.Similarity, Weight = weight;
    public readonly double Phase = outcome.Phase, Passes = outcome.Passes;
    public readonly DecodeStatus Verdict = outcome.Status;
    public readonly DecodeReason Reason = outcome.Reason;
    public readonly int BudgetExhausted = outcome.BudgetExhausted ? 1 : 0;
    public readonly int RuledOut = outcome.HigherPeakRuledOut ? 1 : 0;
}

/// <summary>fhrr_maximum</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct MaximumResult(double Value, double Phase, long Complete);
