using System.Text.Json;
using System.Text.Json.Serialization;
using FhrrNative;
using FhrrNative.Files;

namespace Consumer;

/// <summary>One of each public value and result, for going to JSON and back. The xunit tests share this file.</summary>
internal static class Samples
{
    public static object[] All()
    {
        var space = SspSpace.Random(axes: 2, size: 256, seed: 1);
        var bounds = new Bounds([(-5, 5), (0, 3)]);
        var decoder = new SspDecoder(space, bounds);
        var words = new Vocabulary(space.Size, seed: 1);
        FhrrVector point = space.Encode(1.5, 2), cup = words.Add("cup");
        FhrrVector invalid = new([.. point.Span[1..], new(float.NaN, float.NegativeInfinity)]);
        Decomposition<SceneObject> scene = new SceneDecoder(space, bounds, [words]).Decompose(cup * point);
        var coupling = new PhaseCoupling(1, 2, IsSum: true);
        var csim = new CSimOptions { Width = 0.5, Couplings = [coupling] };
        return
        [
            point, invalid, invalid.Span[^1], bounds, words.CleanUp(cup)! with { IsAmbiguous = true },
            decoder.Decode(point), decoder.Decode(invalid), decoder.Decode(-1 * point),
            decoder.DecodeInto(point, new double[2], []), decoder.DecodeInto(invalid, new double[2], []),
            decoder.Maximize(point), decoder.Maximize(invalid),
            decoder.Decompose(point, 3), decoder.Decompose(invalid, 3), scene, scene.Parts[0],
            new CSim(space, bounds).Decode(point.Span, trace: true), csim, coupling,
            new DecoderOptions { Exhaustive = true, Budget = 50, CSim = csim },
            new ArrayReaderOptions { Header = true, ArrayName = "x" }, new ArrayWarning("It is odd.", "Header"),
        ];
    }

    /// <returns>The first sample that generated code does not bring back as it was, or null.</returns>
    public static object? FirstLost() => Array.Find(All(), sample =>
    {
        string text = JsonSerializer.Serialize(sample, sample.GetType(), SampleContext.Default);
        object back = JsonSerializer.Deserialize(text, sample.GetType(), SampleContext.Default)!;
        return JsonSerializer.Serialize(back, sample.GetType(), SampleContext.Default) != text;
    });
}

[JsonSerializable(typeof(ComplexF))]
[JsonSerializable(typeof(Bounds))]
[JsonSerializable(typeof(SymbolMatch))]
[JsonSerializable(typeof(DecodeOutcome))]
[JsonSerializable(typeof(Maximum))]
[JsonSerializable(typeof(Decomposition<DecodeResult>))]
[JsonSerializable(typeof(Decomposition<SceneObject>))]
[JsonSerializable(typeof(CSimResult))]
[JsonSerializable(typeof(DecoderOptions))]
[JsonSerializable(typeof(ArrayReaderOptions))]
[JsonSerializable(typeof(ArrayWarning))]
internal sealed partial class SampleContext : JsonSerializerContext;
