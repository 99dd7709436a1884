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
    int IgnorePhase,
    int Throughput,
    int Reserved)
{
    public DecoderOptions WithDefaults()
    {
        if (Reserved != 0)
        {
            throw Buffers.UnknownOption();
        }

        var defaults = new DecoderOptions();
        return new()
        {
            FalseAlarmRate = FalseAlarmRate == 0 ? defaults.FalseAlarmRate : FalseAlarmRate,
            Budget = Budget == 0 ? null : Budget,
            GridSpacing = GridSpacing == 0 ? defaults.GridSpacing : GridSpacing,
            Method = Method,
            Threads = Threads == 0 ? HostThreads() : Threads,
            Exhaustive = Exhaustive != 0,
            IgnorePhase = IgnorePhase != 0,
            Throughput = Throughput != 0,
        };
    }

    // OpenMP's variable lists a number for each level of nesting.
    private static int? HostThreads()
    {
        string? outermost = Environment.GetEnvironmentVariable("OMP_NUM_THREADS")?.Split(',')[0];
        return int.TryParse(outermost, out int threads) && threads > 0 ? threads : null;
    }
}

/// <summary>fhrr_description</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct Description(double HighestSideLobe, double SlowestPasses);

/// <summary>fhrr_result</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct Result(
    double Similarity,
    double Weight,
    double Phase,
    double Passes,
    DecodeStatus Verdict,
    DecodeReason Reason,
    int BudgetExhausted,
    int RuledOut)
{
    public Result(DecodeOutcome outcome, double weight)
        : this(
            outcome.Similarity,
            weight,
            outcome.Phase,
            outcome.Passes,
            outcome.Status,
            outcome.Reason,
            outcome.BudgetExhausted ? 1 : 0,
            outcome.HigherPeakRuledOut ? 1 : 0)
    {
    }

    public Result(SceneObject thing, double similarity, bool exhausted)
        : this(similarity, thing.Weight, thing.Phase, double.NaN, thing.Status, thing.Reason, exhausted ? 1 : 0, 0)
    {
    }
}

/// <summary>fhrr_maximum</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct MaximumResult(double Value, double Phase, long Complete);
