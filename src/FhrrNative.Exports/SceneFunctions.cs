using System.Globalization;
using System.Runtime.InteropServices;
using static FhrrNative.Exports.Buffers;

namespace FhrrNative.Exports;

/// <summary>The functions that start with fhrr_scenes. The header documents them.</summary>
internal static unsafe class SceneFunctions
{
    [UnmanagedCallersOnly(EntryPoint = "fhrr_scenes_create")]
    public static ErrorCode Create(
        nint decoder, Vectors* vocabularies, long count, nint cancel, nint* scenes) => Handles.Create(scenes, () =>
    {
        (SspDecoder points, SpaceHandle space, DecoderOptions options) = DecoderHandle.Of(decoder);
        CancellationToken token = Handles.Token(cancel);
        var named = new Vocabulary[Rows(vocabularies, count, 1).Length];
        for (int which = 0; which < named.Length; which++)
        {
            named[which] = NameByRow(space, vocabularies + which, which, token);
        }

        return new ScenesHandle(new(space.Space, points.Bounds, named, options, token), space, named);
    });

    [UnmanagedCallersOnly(EntryPoint = "fhrr_scenes_decode")]
    public static ErrorCode Decode(
        nint handle,
        Vectors* vector,
        long most,
        nint cancel,
        long* symbols,
        double* points,
        double* errors,
        byte* results,
        nuint size,
        long* count,
        double* unexplained) => Errors.Guard(() =>
    {
        (SceneDecoder decoder, SpaceHandle space, Vocabulary[] named) = Handles.Get<ScenesHandle>(handle, "scenes");
        var found = new Found(points, errors, results, size, Count(most), space.Space.Axes);
        Span<long> rows = Rows(symbols, most, named.Length);
        var scene = FhrrVector.From(space.Single(vector), space.Space.Spectrum);
        Decomposition<SceneObject> sum = decoder.Decompose(scene, (int)most, progress: null, Handles.Token(cancel));
        One(count) = sum.Parts.Count;
        One(unexplained) = sum.Unexplained;
        for (int part = 0; part < sum.Parts.Count; part++)
        {
            SceneObject thing = sum.Parts[part];
            FhrrVector encoding = space.Space.Encode([.. thing.Point]);
            for (int which = 0; which < named.Length; which++)
            {
                string name = thing.Names[which];
                rows[(part * named.Length) + which] = long.Parse(name, CultureInfo.InvariantCulture);
                encoding = encoding.Bind(named[which][name]);
            }

            // The object's own phase is taken out, as it is from a point's similarity.
            var cosine = scene.ComplexSimilarity(encoding);
            double similarity = thing.Phase == 0 ? cosine.Real : cosine.Magnitude;
            found.Set(part, thing.Point, thing.StandardError, new(thing, similarity, sum.BudgetExhausted));
        }
    });

    private static Vocabulary NameByRow(SpaceHandle space, Vectors* symbols, int which, CancellationToken token)
    {
        VectorView batch = space.Batch(symbols);
        int size = space.Space.Size;
        var vocabulary = new Vocabulary(size, seed: 0);
        for (int row = 0; row < symbols->Rows; row++)
        {
            token.ThrowIfCancellationRequested();
            try
            {
                var symbol = FhrrVector.From(batch.Slice(row * size, size), space.Space.Spectrum);
                vocabulary.Add(row.ToString(CultureInfo.InvariantCulture), symbol);
            }
            catch (ArgumentException fault)
            {
                throw new ArgumentException($"Row {row} of vocabulary {which}: {Primitives.ErrorText.Of(fault)}");
            }
        }

        return vocabulary;
    }

    private sealed record ScenesHandle(SceneDecoder Decoder, SpaceHandle Space, Vocabulary[] Vocabularies);
}
