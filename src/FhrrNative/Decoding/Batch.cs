using System.Runtime.CompilerServices;
using FhrrNative.Algebra;

namespace FhrrNative.Decoding;

/// <summary>
/// The pinned memory of a batch, in a form that threads can share. An output that the caller does not want is null,
/// and its rows are empty.
/// </summary>
internal readonly unsafe struct Batch
{
    public required SspSpace Space { get; init; }

    public required int Rows { get; init; }

    public required byte* Input { get; init; }

    public required long RowBytes { get; init; }

    public required ElementKind Kind { get; init; }

    public required double* Points { get; init; }

    public required double* Errors { get; init; }

    public required double* Weights { get; init; }

    public required DecodeOutcome* Outcomes { get; init; }

    public required ComplexF* Clean { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VectorView Vector(int row) => new(ref Input[row * RowBytes], Space.Size, Kind);

    public Span<double> Point(int row) => Row(Points, row, Space.Axes);

    public Span<double> Error(int row) => Row(Errors, row, Space.Axes);

    public Span<ComplexF> CleanVector(int row) => Row(Clean, row, Space.Size);

    public void Record(int row, in Answer answer)
    {
        Outcomes[row] = answer.Outcome;
        if (Weights is not null)
        {
            Weights[row] = answer.Weight;
        }
    }

    private static Span<T> Row<T>(T* rows, int row, int length)
        where T : unmanaged => rows is null ? default : new(rows + (row * length), length);
}
