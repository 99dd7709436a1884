using System.Runtime.InteropServices;
using static FhrrNative.Exports.Buffers;

namespace FhrrNative.Exports;

/// <summary>The functions that start with fhrr_decoder. The header documents them.</summary>
internal static unsafe class DecoderFunctions
{
    private static readonly Lazy<nint> BackendName =
        new(() => Marshal.StringToCoTaskMemUTF8(Backends.Default.ToString().ToLowerInvariant()));

    private delegate void Use(SspDecoder decoder, SpaceHandle space, CancellationToken token);

    [UnmanagedCallersOnly(EntryPoint = "fhrr_decoder_backend")]
    public static ErrorCode GetBackend(nint* name) => Errors.Guard(() => One(name) = BackendName.Value);

    [UnmanagedCallersOnly(EntryPoint = "fhrr_decoder_create")]
    public static ErrorCode Create(
        nint space,
        double* bounds,
        byte* options,
        nuint size,
        nint cancel,
        nint* decoder) => Handles.Create(decoder, () =>
    {
        var handle = SpaceHandle.Of(space);
        Bounds box = Box(bounds, handle.Space.Axes);
        DecoderOptions given = (options is null ? default : Read<Options>(options, size)).WithDefaults();
        return new DecoderHandle(new(handle.Space, box, given, Handles.Token(cancel)), handle, given);
    });

    [UnmanagedCallersOnly(EntryPoint = "fhrr_decoder_describe")]
    public static ErrorCode Describe(nint handle, byte* description, nuint size) => With(handle, 0, (decoder, _, _) =>
        new Records<Description>(description, 1, size).Set(0, new(decoder.HighestSideLobe, decoder.SlowestPasses)));

    [UnmanagedCallersOnly(EntryPoint = "fhrr_decoder_decode")]
    public static ErrorCode Decode(
        nint handle,
        Vectors* vectors,
        double* hints,
        nint cancel,
        double* points,
        double* errors,
        byte* results,
        nuint size) => With(handle, cancel, (decoder, space, token) =>
    {
        VectorView batch = space.Batch(vectors);
        int rows = (int)vectors->Rows, axes = space.Space.Axes, n = space.Space.Size;
        var found = new Found(points, errors, results, size, rows, axes);
        if (hints is null)
        {
            found.Decode(decoder, batch, token);
            return;
        }

        for (int row = 0; row < rows; row++)
        {
            token.ThrowIfCancellationRequested();
            found.Set(row, decoder.DecodeNear(batch.Slice(row * n, n), new(hints + (row * axes), axes), token));
        }
    });

    [UnmanagedCallersOnly(EntryPoint = "fhrr_decoder_peaks")]
    public static ErrorCode Peaks(
        nint handle,
        Vectors* vector,
        long most,
        nint cancel,
        double* points,
        double* errors,
        byte* results,
        nuint size,
        long* count,
        double* unexplained) => With(handle, cancel, (decoder, space, token) =>
    {
        var found = new Found(points, errors, results, size, Count(most), space.Space.Axes);
        Decomposition<DecodeResult> sum = decoder.Decompose(space.Single(vector), (int)most, token);
        One(count) = sum.Parts.Count;
        One(unexplained) = sum.Unexplained;
        for (int part = 0; part < sum.Parts.Count; part++)
        {
            found.Set(part, sum.Parts[part]);
        }
    });

    [UnmanagedCallersOnly(EntryPoint = "fhrr_decoder_maximize")]
    public static ErrorCode Maximize(
        nint handle,
        Vectors* vectors,
        nint cancel,
        double* points,
        byte* maxima,
        nuint size) => With(handle, cancel, (decoder, space, token) =>
    {
        VectorView batch = space.Batch(vectors);
        int rows = (int)vectors->Rows, axes = space.Space.Axes, n = space.Space.Size;
        Span<double> places = Rows(points, rows, axes);
        var records = new Records<MaximumResult>(maxima, rows, size);
        for (int row = 0; row < rows; row++)
        {
            Maximum maximum = decoder.Maximize(batch.Slice(row * n, n), token);
            maximum.Point.ToArray().CopyTo(places[(row * axes)..]);
            records.Set(row, new(maximum.Value, maximum.Phase, maximum.Complete ? 1 : 0));
        }
    });

    [UnmanagedCallersOnly(EntryPoint = "fhrr_decoder_clean_up")]
    public static ErrorCode CleanUp(
        nint handle,
        Vectors* vectors,
        nint cancel,
        Form form,
        void* clean) => With(handle, cancel, (decoder, space, token) =>
    {
        VectorView batch = space.Batch(vectors);
        space.CheckWritable(form);
        int rows = batch.Length / space.Space.Size, axes = space.Space.Axes;
        var points = new double[rows * axes];
        decoder.DecodeBatchInto(batch, points, default, new DecodeOutcome[rows], token);
        space.Write(form, clean, rows, (row, vector) =>
            space.Space.EncodeUnchecked(decoder.Plan.Objective.Kernel, points.AsSpan(row * axes, axes), vector));
    });

    [UnmanagedCallersOnly(EntryPoint = "fhrr_decoder_map")]
    public static ErrorCode Map(
        nint handle,
        Vectors* vector,
        long varied,
        long* axes,
        long* samples,
        double* through,
        nint cancel,
        float* values) => With(handle, cancel, (decoder, space, token) =>
    {
        if (varied is not (1 or 2))
        {
            throw new ArgumentException($"A map varies one or two axes, not {varied}.");
        }

        int[] which = Array.ConvertAll(Rows(axes, 1, varied).ToArray(), axis => Count(axis));
        int[] counts = Array.ConvertAll(Rows(samples, 1, varied).ToArray(), count => Count(count, "samples"));
        Span<double> point = through is null ? [] : Rows(through, 1, space.Space.Axes);
        Span<float> map = Rows(values, counts[0], varied == 2 ? counts[1] : 1);
        VectorView view = space.Single(vector);
        if (varied == 1)
        {
            decoder.SimilarityCurve(view, which[0], counts[0], point, token).CopyTo(map);
            return;
        }

        fixed (float* found = decoder.SimilarityMap(view, which[0], which[1], counts[0], counts[1], point, token))
        {
            new Span<float>(found, map.Length).CopyTo(map);
        }
    });

    private static ErrorCode With(nint handle, nint cancel, Use use) => Errors.Guard(() =>
    {
        (SspDecoder decoder, SpaceHandle space, _) = DecoderHandle.Of(handle);
        use(decoder, space, Handles.Token(cancel));
    });
}
