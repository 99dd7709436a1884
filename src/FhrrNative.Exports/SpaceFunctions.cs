using System.Runtime.InteropServices;
using FhrrNative.Files;
using static FhrrNative.Exports.Buffers;

namespace FhrrNative.Exports;

/// <summary>The functions that start with fhrr_space. The header documents them.</summary>
internal static unsafe class SpaceFunctions
{
    [UnmanagedCallersOnly(EntryPoint = "fhrr_space_create")]
    public static ErrorCode Create(
        long size, long axes, double* phases, double* scales, SpectrumOrder spectrum, nint* space) => New(space, () =>
    {
        Span<double> given = Rows(phases, size, axes);
        var matrix = new double[size, axes];
        fixed (double* copy = matrix)
        {
            given.CopyTo(new(copy, given.Length));
        }

        var unscaled = SspSpace.FromPhases(matrix, spectrum);
        return scales is null ? unscaled : unscaled.WithLengthScales(Rows(scales, 1, axes));
    });

    [UnmanagedCallersOnly(EntryPoint = "fhrr_space_random")]
    public static ErrorCode Random(long size, long axes, long seed, int real, nint* space) =>
        New(space, () => SspSpace.Random(Count(axes), Count(size), seed, real != 0));

    [UnmanagedCallersOnly(EntryPoint = "fhrr_space_gaussian")]
    public static ErrorCode Gaussian(long size, long axes, long seed, int real, nint* space) =>
        New(space, () => SspSpace.Gaussian(Count(axes), Count(size), seed, real != 0));

    [UnmanagedCallersOnly(EntryPoint = "fhrr_space_multi_scale")]
    public static ErrorCode MultiScale(long size, long axes, long seed, int real, double ratio, nint* space) =>
        New(space, () => SspSpace.MultiScale(Count(axes), Count(size), seed, real != 0, ratio));

    [UnmanagedCallersOnly(EntryPoint = "fhrr_space_design")]
    public static ErrorCode Design(
        long axes,
        double* bounds,
        double error,
        double noise,
        long items,
        long seed,
        int real,
        nint cancel,
        nint* space) => New(space, () => SspSpace.Design(
            Count(axes), Box(bounds, axes), error, noise, Count(items), real != 0, seed, Handles.Token(cancel)));

    [UnmanagedCallersOnly(EntryPoint = "fhrr_space_hexagonal")]
    public static ErrorCode Hexagonal(
        long axes, double* scales, long count, long rotations, long seed, int real, nint* space) =>
        New(space, () => SspSpace.Hexagonal(Count(axes), Rows(scales, count, 1), Count(rotations), seed, real != 0));

    [UnmanagedCallersOnly(EntryPoint = "fhrr_space_from_axis_vectors")]
    public static ErrorCode FromAxisVectors(Vectors* axes, SpectrumOrder spectrum, nint* space) => New(space, () =>
    {
        Vectors given = One(axes);
        int size = Count(given.Size), count = given.View().Length / Math.Max(size, 1);
        FhrrVector Axis(int j) => FhrrVector.From(given.View().Slice(j * size, size), spectrum);
        return SspSpace.FromAxisVectors([.. Enumerable.Range(0, count).Select(Axis)], spectrum);
    });

    [UnmanagedCallersOnly(EntryPoint = "fhrr_space_load")]
    public static ErrorCode Load(byte* path, nint* space) => New(space, () => SpaceFile.Load(Text(path)));

    [UnmanagedCallersOnly(EntryPoint = "fhrr_space_save")]
    public static ErrorCode Save(nint space, byte* path) =>
        With(space, it => AtomicFile.Write(Text(path), stream => SpaceFile.Save(it.Space, stream)));

    [UnmanagedCallersOnly(EntryPoint = "fhrr_space_shape")]
    public static ErrorCode Shape(nint space, long* size, long* axes, SpectrumOrder* spectrum) => With(space, it =>
    {
        One(size) = it.Space.Size;
        One(axes) = it.Space.Axes;
        One(spectrum) = it.Space.Spectrum;
    });

    [UnmanagedCallersOnly(EntryPoint = "fhrr_space_basis")]
    public static ErrorCode Basis(nint space, double* phases, double* scales) => With(space, it =>
    {
        Span<double> matrix = Rows(phases, it.Space.Size, it.Space.Axes);
        fixed (double* own = it.Space.GetPhases())
        {
            new Span<double>(own, matrix.Length).CopyTo(matrix);
        }

        it.Space.LengthScales.ToArray().CopyTo(Rows(scales, 1, it.Space.Axes));
    });

    [UnmanagedCallersOnly(EntryPoint = "fhrr_space_encode")]
    public static ErrorCode Encode(
        nint space, double* points, long count, Form form, void* vectors) => With(space, it =>
    {
        int axes = it.Space.Axes;
        it.Write(form, vectors, Count(count), (row, vector) =>
            it.Space.EncodeBatch(Rows(points, count, axes).Slice(row * axes, axes), vector));
    });

    [UnmanagedCallersOnly(EntryPoint = "fhrr_space_encode_sum")]
    public static ErrorCode EncodeSum(
        nint space, double* points, double* weights, long count, Form form, void* vector) =>
        Sum(space, points, weights, count, cancel: 0, form, vector);

    [UnmanagedCallersOnly(EntryPoint = "fhrr_space_encode_sum_cancellable")]
    public static ErrorCode EncodeSumCancellable(
        nint space, double* points, double* weights, long count, nint cancel, Form form, void* vector) =>
        Sum(space, points, weights, count, cancel, form, vector);

    [UnmanagedCallersOnly(EntryPoint = "fhrr_space_evaluate")]
    public static ErrorCode Evaluate(nint space, Vectors* vector, double* points, long count, double* values) =>
        Values(space, vector, points, count, cancel: 0, values);

    [UnmanagedCallersOnly(EntryPoint = "fhrr_space_evaluate_cancellable")]
    public static ErrorCode EvaluateCancellable(
        nint space, Vectors* vector, double* points, long count, nint cancel, double* values) =>
        Values(space, vector, points, count, cancel, values);

    private static ErrorCode Sum(
        nint space, double* points, double* weights, long count, nint cancel, Form form, void* vector) =>
        With(space, it => it.Write(form, vector, 1, (_, sum) =>
        {
            Span<double> each = weights is null ? [] : Rows(weights, count, 1);
            it.Space.EncodeSum(Rows(points, count, it.Space.Axes), each, Handles.Token(cancel)).Span.CopyTo(sum);
        }));

    private static ErrorCode Values(
        nint space, Vectors* vector, double* points, long count, nint cancel, double* values) => With(space, it =>
        it.Space.Evaluate(
            it.Single(vector), Rows(points, count, it.Space.Axes), Rows(values, count, 1), Handles.Token(cancel)));

    private static ErrorCode New(nint* space, Func<SspSpace> make) =>
        Handles.Create(space, () => new SpaceHandle(make()));

    private static ErrorCode With(nint space, Action<SpaceHandle> use) =>
        Errors.Guard(() => use(SpaceHandle.Of(space)));
}
