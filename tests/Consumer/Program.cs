// Decodes noisy vectors on every back end, and checks them against the truth and the managed kernel.
// Arguments: the default back end to expect ("simd" for any native SIMD one), and words that the reason must hold.
using FhrrNative;

Console.WriteLine($"{Backends.Default}: {Backends.Reason}");
bool expected = args[0] == "simd"
    ? Backends.Default is Backend.Avx2 or Backend.Avx512 or Backend.Neon
    : Backends.Default == Enum.Parse<Backend>(args[0], ignoreCase: true);
if (!expected || !args.Skip(1).All(Backends.Reason.Contains))
{
    Console.Error.WriteLine($"Expected {string.Join(", ", args)}.");
    return 1;
}

var space = SspSpace.Random(axes: 2, size: 1024, seed: 7);
SspDecoder DecoderOn(Backend backend) => new(space, Bounds.Symmetric(5), new DecoderOptions { Backend = backend });
SspDecoder managed = DecoderOn(Backend.Managed);
var random = new Random(1);
float Noise() => random.NextSingle() - 0.5f;
ComplexF AddNoise(ComplexF z) => new(z.Real + Noise(), z.Imaginary + Noise());

foreach (SspDecoder decoder in Enum.GetValues<Backend>().Where(Backends.IsAvailable).Select(DecoderOn))
{
    for (int trial = 0; trial < 10; trial++)
    {
        double[] truth = [9 * Noise(), 9 * Noise()];
        ComplexF[] noisy = [.. space.Encode(truth).Span.ToArray().Select(AddNoise)];
        DecodeResult hit = decoder.Decode(noisy);
        if (hit.Status != DecodeStatus.Ok || !Near(hit.Point, truth, 0.03)
            || !Near(hit.Point, managed.Decode(noisy).Point, 0.001))
        {
            Console.Error.WriteLine(
                $"{decoder.Backend} decoded {string.Join(' ', truth)} as {string.Join(' ', hit.Point)}: {hit.Status}");
            return 1;
        }
    }

    Console.WriteLine($"{decoder.Backend} agrees with the truth and with the managed kernel.");
}

if (Consumer.Samples.FirstLost() is { } lost)
{
    Console.Error.WriteLine($"{lost} does not come back from JSON.");
    return 1;
}

return 0;

static bool Near(IReadOnlyList<double> a, IReadOnlyList<double> b, double tolerance) =>
    a.Zip(b).All(pair => Math.Abs(pair.First - pair.Second) <= tolerance);
